package text

import (
	"io"
	"slices"
	"sync"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
)

// Writer writes the solutions of all workers to one writer, in whole lines.
type Writer struct {
	mutex sync.Mutex
	w     io.Writer
	style *Style
}

// NewWriter returns a writer of lines in the given style.
func NewWriter(w io.Writer, style *Style) *Writer { return &Writer{w: w, style: style} }

// NewSink returns the sink for one worker.
func (t *Writer) NewSink(int) listing.Sink {
	return &textSink{Writer: t, leastTabulated: 256, buf: make([]byte, 0, bufferSize)}
}

const (
	flushSize  = 1 << 16
	bufferSize = 2*flushSize + copyWidth
)

// textSink writes a bit set eight elements at a time, by copying the text for
// each byte of it from a table that fills as it is used.
type textSink struct {
	*Writer
	buf      []byte
	elements []int32
	splicer  splicer

	leastTabulated int    // sets in a batch
	serial         uint64 // of the frame that the rest is for
	chunks         []chunk
	firstSide      int    // how many chunks come before the second side
	longest        int    // line, with room for the last copy to overshoot
	pieces         []byte // the texts of the chunks, with spare capacity to read past the end
}

type chunk struct {
	piece       [256]piece
	first       int     // its first bit
	always      []int32 // the part of the frame's Always that its text includes
	shift, mask uint8
}

// piece is a part of pieces, which never starts at 0 once it is filled in.
type piece struct{ start, length uint32 }

// copyWidth is how many bytes are copied for a piece whatever its length. A
// copy of fixed size is a few instructions and has no branch to mispredict.
const copyWidth = 32

func (s *textSink) prepare(frame *listing.Frame) {
	s.serial, s.chunks, s.pieces = frame.Serial(), s.chunks[:0], append(s.pieces[:0], 0)
	s.longest = len(s.style.open+s.style.between+s.style.close) + copyWidth
	for _, element := range slices.Concat(frame.Elements, frame.Always) {
		s.longest += len(s.style.name(element))
	}
	split, _ := slices.BinarySearch(frame.Elements, s.style.split)
	s.firstSide = 0
	always := frame.Always
	for bit := 0; bit < len(frame.Elements); {
		end := min(bit+8, len(frame.Elements), bit/64*64+64)
		if bit < split {
			end = min(end, split)
			s.firstSide++
		}
		taken := len(always)
		if end < len(frame.Elements) {
			taken, _ = slices.BinarySearch(always, frame.Elements[end])
		}
		s.chunks = append(s.chunks,
			chunk{first: bit, always: always[:taken], shift: uint8(bit % 64), mask: 1<<(end-bit) - 1})
		bit, always = end, always[taken:]
	}
}

func (s *textSink) fill(frame *listing.Frame, c *chunk, members uint8) piece {
	start := len(s.pieces)
	part := listing.Frame{Elements: frame.Elements[c.first:], Always: c.always}
	s.elements = part.AppendElements(s.elements[:0], []uint64{uint64(members)})
	for _, element := range s.elements {
		s.pieces = append(s.pieces, s.style.name(element)...)
	}
	c.piece[members] = piece{uint32(start), uint32(len(s.pieces) - start)}
	s.pieces = slices.Grow(s.pieces, copyWidth)
	return c.piece[members]
}

// appendChunks needs line to have the capacity for the longest line.
func (s *textSink) appendChunks(line []byte, frame *listing.Frame, chunks []chunk, set []uint64) []byte {
	at := len(line)
	line = line[:cap(line)]
	for i := range chunks {
		c := &chunks[i]
		members := uint8(set[uint(c.first)/64]>>(c.shift&63)) & c.mask
		p := c.piece[members]
		if p.start == 0 {
			p = s.fill(frame, c, members)
		}
		to, from := line[at:at+copyWidth], s.pieces[p.start:int(p.start)+copyWidth]
		*(*[16]byte)(to) = [16]byte(from)
		*(*[16]byte)(to[16:]) = [16]byte(from[16:])
		if p.length > copyWidth {
			copy(line[at:], s.pieces[p.start:p.start+p.length])
		}
		at += int(p.length)
	}
	return line[:at]
}

// plainLines is the inner loop for sets of one word and one side in the plain
// style. It returns the sets from the first that needs more: a flush, or a piece
// that is long or not filled in.
func (s *textSink) plainLines(sets []uint64) []uint64 {
	buf, at := (*[bufferSize]byte)(s.buf[:bufferSize]), len(s.buf)
	chunks, pieces := s.chunks, s.pieces[:cap(s.pieces)]
lines:
	for ; len(sets) > 0 && at < flushSize; sets = sets[1:] {
		set, end := sets[0], at
		for i := range chunks {
			p := chunks[i].piece[uint8(set)]
			if p.start == 0 || p.length > copyWidth {
				break lines
			}
			to, from := buf[end&(2*flushSize-1):], (*[copyWidth]byte)(pieces[p.start:])
			*(*[16]byte)(to) = [16]byte(from[:])
			*(*[16]byte)(to[16:]) = [16]byte(from[16:])
			set, end = set>>8, end+int(p.length)
		}
		at = max(end, at+1)
		buf[at-1] = '\n'
	}
	s.buf = s.buf[:at]
	return sets
}

// worthTables reports whether tables would stay small, and be used often enough to
// repay their filling. A chunk is of one side, so it cannot take in Always from both.
func (s *textSink) worthTables(frame *listing.Frame, sets int) bool {
	if sets < s.leastTabulated || len(frame.Elements) == 0 {
		return false
	}
	staySmall := frame.Words() <= 4 && s.style.longest*(1+len(frame.Always)/32) < 1<<10
	return staySmall && (s.style.split < 0 || len(frame.Always) == 0)
}

func (s *textSink) Sets(frame *listing.Frame, words []uint64) error {
	width, style := frame.Words(), s.style
	tabulate := s.serial == frame.Serial() || s.worthTables(frame, len(words)/width)
	if tabulate && s.serial != frame.Serial() {
		s.prepare(frame)
	}
	simple := tabulate && width == 1 && style.plain && style.split < 0
	for ; len(words) > 0; words = words[width:] {
		if simple {
			words = s.plainLines(words)
			if len(words) == 0 {
				break
			}
		}
		if len(s.buf) >= flushSize {
			if err := s.Flush(); err != nil {
				return err
			}
		}
		if !tabulate {
			s.elements = frame.AppendElements(s.elements[:0], words[:width])
			s.buf = style.Append(s.buf, s.elements)
			continue
		}
		line := s.buf
		if cap(line)-len(line) < s.longest {
			line = slices.Grow(line, s.longest)
		}
		line = append(line, style.open...)
		start := len(line)
		if style.split >= 0 {
			line, start = style.endFirstSide(s.appendChunks(line, frame, s.chunks[:s.firstSide], words), start)
		}
		s.buf = style.endLine(s.appendChunks(line, frame, s.chunks[s.firstSide:], words), start)
	}
	return nil
}

func (s *textSink) Flush() error {
	if len(s.buf) == 0 {
		return nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	_, err := s.w.Write(s.buf)
	s.buf = s.buf[:0]
	return err
}
