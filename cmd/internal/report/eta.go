package report

import (
	"fmt"
	"math"
	"time"

	"github.com/nestpoint/nestpoint/ecb/branch"
	"github.com/nestpoint/nestpoint/internal/english"
)

// An ETA formats the share of a listing that is done, and the time left. It says only what is true of that run.
// Numbers that may be huge are logarithms to base ten.
type ETA struct {
	Noun    string // what a line is
	Limit   uint64 // 0 is none
	Shards  int
	Timeout time.Duration
	Endless bool // whether only the limit ends it, as with samples

	idle   time.Duration // how long it took before the first line, which the rate leaves out
	warned bool
}

// A total is how many lines there are in all.
type total struct {
	log       float64
	text      string
	qualifier string // "about", "at least" or "at most"
}

const (
	about, atLeast, atMost = "about", "at least", "at most"
	secondsInYear          = 365.25 * 24 * 3600
)

// Line returns the progress line, and once a note if the listing would take years. The estimate may be nil.
func (t *ETA) Line(done uint64, elapsed time.Duration, e *branch.Estimate) (line, note string) {
	if done == 0 {
		t.idle = elapsed
		return english.Plural(done, t.Noun), ""
	}
	rate := float64(done) / (elapsed - t.idle).Seconds()
	plain := english.Plural(done, t.Noun) + ", " + english.Thousands(fmt.Sprintf("%.0f", rate)) + " a second"
	all := totalOf(e, done)
	if all != nil && t.Shards > 1 { // shards may differ greatly, so this one's part is not known
		if t.Limit == 0 {
			note = t.warn("all shards together", all.qualifier, all.log-math.Log10(rate))
		}
		plain, all = fmt.Sprintf("%s; %s in all shards", plain, all.text), nil
	}
	all = t.limited(all, e)
	if all == nil {
		return plain, note
	}
	share := min(math.Pow(10, math.Log10(float64(done))-all.log), 1)
	left := all.log + math.Log10(1-share) - math.Log10(rate)
	line = fmt.Sprintf("%s of %s %ss", english.Thousands(fmt.Sprint(done)), all.text, t.Noun)
	if all.qualifier == about {
		line += ", " + percent(share)
	}
	if t.Timeout > 0 && left > math.Log10(max(t.Timeout-elapsed, 0).Seconds()) {
		return line + ", until --timeout", ""
	}
	line += fmt.Sprintf(", %s %s left", all.qualifier, timeSpan(left))
	return line, t.warn("this listing", all.qualifier, left)
}

// totalOf returns what an estimate says, or nil if the listing has already gone beyond that.
func totalOf(e *branch.Estimate, done uint64) *total {
	if e == nil {
		return nil
	}
	x := &total{log: log10(e.Value), qualifier: about}
	n, _ := e.Value.Uint64()
	width := Decades(*e)
	switch {
	case e.Exact && n < 1e12:
		x.text = english.Thousands(fmt.Sprint(n))
	case width < 0.2:
		x.text = about + " " + rounded(x.log, 2, math.Round)
	case width < 1:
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

// limited returns the total of the run, given that of the solutions, which may be nil.
func (t *ETA) limited(all *total, e *branch.Estimate) *total {
	limit := &total{math.Log10(float64(t.Limit)), english.Thousands(fmt.Sprint(t.Limit)), about}
	switch {
	case t.Limit == 0 || all != nil && log10(e.High) < limit.log:
		return all
	case t.Endless || all != nil && log10(e.Low) >= limit.log:
		return limit
	}
	return &total{limit.log, atMost + " " + limit.text, atMost}
}

// warn returns the note on a listing that takes years, the first time.
func (t *ETA) warn(what, qualifier string, logSeconds float64) string {
	endsAsAsked := t.Endless || t.Timeout > 0
	takesYears := qualifier != atMost && logSeconds >= math.Log10(2*secondsInYear)
	if t.warned || endsAsAsked || !takesYears {
		return ""
	}
	t.warned = true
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
