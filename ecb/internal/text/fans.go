// This file writes the solutions of a fan. The line of the stem is formatted once, and each solution is a copy of it
// with one name spliced in.
//
// A line takes a few nanoseconds, so the loops are shaped for the compiler: they call nothing, they have few enough
// variables to keep them in registers, and each place in a line is a uint8, which shows that a copy stays in bounds.

package text

import (
	"math"
	"slices"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// maxSpliced is the most bytes in a line that is spliced. A longer one is written name by name.
const maxSpliced = math.MaxUint8

// A padded is room for the longest copy with its overshoot, and a lineSpace has that much from each place of a line.
type (
	padded    = [maxSpliced + 16]byte
	lineSpace = [maxSpliced + len(padded{})]byte
)

// A splicer holds the line of a stem.
type splicer struct {
	line        lineSpace // up to the separator after its last name
	length      uint8
	close       [4]byte // what ends a line, in place of its last separator
	closeLength uint8
	cuts        [maxSpliced + 1]uint8 // cuts[i] is where a name goes that comes after i of the stem
	tipCuts     [maxSpliced + 1]uint8 // the cut for each of the tips at hand
}

func (s *textSink) Fans(fans *listing.Fans) error {
	for i := range fans.Stems.Len() {
		stem, tips := fans.Stems.Row(i), fans.Tips.Row(i)
		switch {
		case len(tips) == 0:
			s.buf = s.style.Append(s.buf, stem)
		case s.splicer.format(s.style, stem):
			s.buf = s.splicer.appendLines(s.buf, s.style, stem, tips)
		default:
			s.appendEach(stem, tips)
		}
	}
	if len(s.buf) >= flushSize {
		return s.Flush()
	}
	return nil
}

func (s *textSink) appendEach(stem, tips []int32) {
	for _, tip := range tips {
		at, _ := slices.BinarySearch(stem, tip)
		s.elements = slices.Insert(append(s.elements[:0], stem...), at, tip)
		s.buf = s.style.Append(s.buf, s.elements)
	}
}

// format writes the line of a stem, and reports whether names can be spliced into it.
func (s *splicer) format(style *Style, stem []int32) bool {
	if style.split >= 0 || len(stem) == 0 {
		return false
	}
	s.length, s.closeLength = uint8(copy(s.line[:], style.open)), uint8(copy(s.close[:], style.close))
	s.cuts[0] = s.length
	room := maxSpliced - style.longest - len(style.close) // for the stem, whatever the tip
	for i, element := range stem {
		if int(s.length)+len(style.name(element)) > room {
			return false
		}
		name, length := style.paddedName(element)
		overCopy(s.line[s.length:], name, length)
		s.length += length
		s.cuts[i+1] = s.length
	}
	return true
}

func (s *splicer) appendLines(buf []byte, style *Style, stem, tips []int32) []byte {
	buf = slices.Grow(buf, len(tips)*(int(s.length+s.closeLength)+style.longest)+len(lineSpace{}))
	buf, tips = s.appendAtEnd(buf, style, stem[len(stem)-1], tips)
	for some := range slices.Chunk(tips, len(s.tipCuts)) {
		s.findCuts(stem, some)
		buf = s.appendAtCuts(buf, style, some)
	}
	return buf
}

// appendAtEnd writes lines while the tips come after the last of the stem, and returns the other tips. Unless the
// solutions are connected or have required elements, there are none.
func (s *splicer) appendAtEnd(buf []byte, style *Style, last int32, tips []int32) (_ []byte, rest []int32) {
	at := len(buf)
	for i, tip := range tips {
		if tip < last {
			return buf[:at], tips[i:]
		}
		line := (*lineSpace)(buf[at : at+len(lineSpace{})])
		name, length := style.paddedName(tip)
		overCopy(line[:], s.line[:], s.length)
		overCopy(line[s.length:], name, length)
		at += s.endLine(line, s.length+length)
	}
	return buf[:at], nil
}

// findCuts fills tipCuts. Inlined, its loop would share the registers with its caller's.
//
//go:noinline
func (s *splicer) findCuts(stem, tips []int32) {
	for i, tip := range tips {
		before := uint32(0)
		for _, element := range stem {
			before += uint32(element-tip) >> 31 // 1 if it is less, without a branch to mispredict
		}
		s.tipCuts[uint8(i)] = s.cuts[uint8(before)]
	}
}

func (s *splicer) appendAtCuts(buf []byte, style *Style, tips []int32) []byte {
	at := len(buf)
	for i, tip := range tips {
		line, cut := (*lineSpace)(buf[at:at+len(lineSpace{})]), s.tipCuts[uint8(i)]
		name, length := style.paddedName(tip)
		overCopy(line[:], s.line[:], s.length)
		overCopy(line[cut:], name, length)
		overCopy(line[cut+length:], s.line[cut:], s.length) // more than is left, for a loop of predictable length
		at += s.endLine(line, s.length+length)
	}
	return buf[:at]
}

// endLine closes a line whose last separator ends at end, and returns its length.
func (s *splicer) endLine(line *lineSpace, end uint8) int {
	*(*[4]byte)(line[end-1:]) = s.close
	return int(end - 1 + s.closeLength)
}

// overCopy copies n bytes in moves of 16, and so may copy more. Both slices must be as long as a padded.
func overCopy(to, from []byte, n uint8) {
	a, b := (*padded)(to), (*padded)(from)
	*(*[16]byte)(a[:]) = [16]byte(b[:])
	for i := 16; i < int(n); i += 16 {
		*(*[16]byte)(a[i:]) = [16]byte(b[i:])
	}
}
