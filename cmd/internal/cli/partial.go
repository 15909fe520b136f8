package cli

// This file keeps what there is of a listing that was cut short.

import "fmt"

const partialSuffix = ".partial"

// listOutput is the output of enumerate.
type listOutput struct {
	*output
	isShard bool
}

// partPath returns where an unfinished listing goes: beside the path if that holds
// an older file, or is that of a shard, which must appear only when it is complete.
func (o listOutput) partPath() string {
	if o.isStream() || !o.file.Replaces() && !o.isShard {
		return o.path
	}
	return o.path + partialSuffix
}

// commitList keeps a listing, finished or not.
func (o listOutput) commitList(finished bool) error {
	path := o.path
	if !finished {
		path = o.partPath()
	}
	switch err := o.commitAs(path); {
	case err != nil:
		return o.salvage(err)
	case path != o.path:
		o.session.say("nestpoint: the unfinished list is in " + path)
	case o.isShard && !o.isStream():
		o.session.files.Remove(o.path + partialSuffix)
	}
	return nil
}

// failed reports whether a file took only a part of what was written, as on a full disk.
func (o *output) failed() bool { return !o.isStream() && o.file.Failed() }

// salvage keeps what a failed file took, and adds to the error where that is.
func (o *output) salvage(cause error) error {
	if !o.failed() {
		return cause
	}
	path, caveat := o.path+partialSuffix, ""
	if o.compressor != nil {
		caveat = "; it unpacks with an error, and its last line may be cut"
	} else if o.file.DropUnfinishedLine() != nil {
		caveat = "; its last line may be cut"
	}
	if o.file.Size() == 0 {
		return cause
	}
	if err := o.file.CommitAs(path); err != nil {
		return fmt.Errorf("%w; the unfinished list is lost: %w", cause, err)
	}
	return fmt.Errorf("%w; the unfinished list is in %s%s", cause, path, caveat)
}
