package cli

import (
	"fmt"
	"math"
	"time"

	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/english"
)

// An outlook words how far a listing has come and has to go. It says only what is true of that run. Numbers that may
// be huge are logarithms to base ten.
type outlook struct {
	noun      string
	limit     uint64 // 0 is none
	shards    int
	timeout   time.Duration
	estimable bool // whether the lines are the solutions that an estimate counts
	endless   bool // whether only the limit ends it, as with samples

	idle   time.Duration // until when there was no line
	warned bool
}

// An extent is how many lines there are in all.
type extent struct {
	log       float64
	text      string
	qualifier string // "about", "at least" or "at most"
}

const (
	about, atLeast, atMost = "about", "at least", "at most"
	secondsInYear          = 365.25 * 24 * 3600
)

// report returns the progress line, and once a note if the listing would take years. The estimate may be nil.
func (o *outlook) report(done uint64, elapsed time.Duration, e *branch.Estimate) (line, note string) {
	if done == 0 {
		o.idle = elapsed
		return english.Plural(done, o.noun), ""
	}
	rate := float64(done) / (elapsed - o.idle).Seconds()
	plain := english.Plural(done, o.noun) + ", " + english.Thousands(fmt.Sprintf("%.0f", rate)) + " a second"
	all := extentOf(e, done)
	if all != nil && o.shards > 1 { // shards may differ greatly, so this one's part is not known
		if o.limit == 0 {
			note = o.warn("all shards together", all.qualifier, all.log-math.Log10(rate))
		}
		plain, all = fmt.Sprintf("%s; %s in all shards", plain, all.text), nil
	}
	all = o.limited(all, e)
	if all == nil {
		return plain, note
	}
	share := min(math.Pow(10, math.Log10(float64(done))-all.log), 1)
	left := all.log + math.Log10(1-share) - math.Log10(rate)
	line = fmt.Sprintf("%s of %s %ss", english.Thousands(fmt.Sprint(done)), all.text, o.noun)
	if all.qualifier == about {
		line += ", " + percent(share)
	}
	if o.timeout > 0 && left > math.Log10(max(o.timeout-elapsed, 0).Seconds()) {
		return line + ", until --timeout", ""
	}
	line += fmt.Sprintf(", %s %s left", all.qualifier, timeSpan(left))
	return line, o.warn("this listing", all.qualifier, left)
}

// extentOf returns what an estimate says, or nil if the listing has already gone beyond that.
func extentOf(e *branch.Estimate, done uint64) *extent {
	if e == nil {
		return nil
	}
	x := &extent{log: log10(e.Value), qualifier: about}
	n, _ := e.Value.Uint64()
	doubt := log10(e.High) - log10(e.Low)
	switch {
	case e.Exact && n < 1e12:
		x.text = english.Thousands(fmt.Sprint(n))
	case doubt < 0.2:
		x.text = about + " " + rounded(x.log, 2, math.Round)
	case doubt < 1:
		x.text = about + " " + rounded(x.log, 1, math.Round)
	default:
		x.log, x.qualifier = log10(e.Low), atLeast
		x.text = atLeast + " " + rounded(x.log, 1, math.Floor)
	}
	if x.log <= math.Log10(float64(done)) {
		return nil
	}
	return x
}

// limited returns the extent of the run, given that of the solutions, which may be nil.
func (o *outlook) limited(all *extent, e *branch.Estimate) *extent {
	limit := &extent{math.Log10(float64(o.limit)), english.Thousands(fmt.Sprint(o.limit)), about}
	switch {
	case o.limit == 0 || all != nil && log10(e.High) < limit.log:
		return all
	case o.endless || all != nil && log10(e.Low) >= limit.log:
		return limit
	}
	return &extent{limit.log, atMost + " " + limit.text, atMost}
}

// warn returns the note on a listing that takes years, the first time.
func (o *outlook) warn(what, qualifier string, logSeconds float64) string {
	if o.warned || o.endless || o.timeout > 0 || qualifier == atMost || logSeconds < math.Log10(2*secondsInYear) {
		return ""
	}
	o.warned = true
	return fmt.Sprintf("nestpoint: note: at this rate %s would take %s %s.\n"+
		"--maximal and --max-size list fewer, --sample draws typical solutions, and\n"+
		"count or count --estimate says how many there are.", what, qualifier, timeSpan(logSeconds))
}

func percent(share float64) string {
	if share < 0.01 {
		return "<1%"
	}
	return fmt.Sprintf("%d%%", int(100*share+1e-9))
}

func timeSpan(logSeconds float64) string {
	const minute, hour, day = 60, 3600, 24 * 3600
	seconds := math.Pow(10, logSeconds)
	switch {
	case seconds < 100:
		return fmt.Sprintf("%.0f s", max(seconds, 1))
	case seconds < 100*minute:
		return fmt.Sprintf("%.0f min", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("%.0f h", seconds/hour)
	case seconds < 2*secondsInYear:
		return fmt.Sprintf("%.0f days", seconds/day)
	case seconds < 1000*secondsInYear:
		return fmt.Sprintf("%.0f years", seconds/secondsInYear)
	}
	return rounded(logSeconds-math.Log10(secondsInYear), 1, math.Floor) + " years"
}
