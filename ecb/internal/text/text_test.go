package text

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nestpoint/nestpoint/ecb/internal/listing"
	"github.com/nestpoint/nestpoint/ecb/internal/problem"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/internal/rows"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

// The tables of the sink must give the lines that the plain loop gives.
func TestTabulatedLines(t *testing.T) {
	testenv.Check(t, 80, func(t *rapid.T) {
		var b hypergraph.Builder
		padding := rapid.SampledFrom([]string{"", "a b", strings.Repeat("x", 40), strings.Repeat("y", 2000)}).Draw(t, "padding")
		for i := range rapid.IntRange(0, 150).Draw(t, "size") {
			b.AddEdge(fmt.Sprint("e", i), fmt.Sprint(i, padding))
		}
		p := problem.Over(b.Build(), problem.Sides(rapid.IntRange(0, 2).Draw(t, "sides")))
		style := NewStyle(p, rapid.Bool().Draw(t, "json"))
		var got bytes.Buffer
		var want []byte
		var frame listing.Frame
		sink := NewWriter(&got, style).NewSink(0)
		sink.(*textSink).leastTabulated = 1
		for step := range int32(3) {
			frame.Elements = frame.Reset()
			for element := int32(0); element < p.Len(); element++ {
				if element%(step+1) == 0 {
					frame.Elements = append(frame.Elements, element)
				} else if step == 2 {
					frame.Always = append(frame.Always, element)
				}
			}
			var words []uint64
			for range 20 {
				for i := range frame.Words() {
					words = append(words, rapid.Uint64().Draw(t, "word")&(1<<(len(frame.Elements)-64*i)-1))
				}
				want = style.Append(want, frame.AppendElements(nil, words[len(words)-frame.Words():]))
			}
			sink.Sets(&frame, words)
		}
		if sink.Flush(); !bytes.Equal(got.Bytes(), want) {
			t.Fatalf("got\n%s\nwant\n%s", &got, want)
		}
	})
}

// Splicing must give the lines that the plain loop gives, at every length up to and beyond its limit.
func TestSplicedLines(t *testing.T) {
	testenv.Check(t, 100, func(t *rapid.T) {
		var b hypergraph.Builder
		longest := rapid.IntRange(0, 130).Draw(t, "longest")
		for i := range rapid.SampledFrom([]int{6, 20, 300}).Draw(t, "size") {
			b.AddEdge(fmt.Sprint(i, strings.Repeat("x", i*37%(longest+1))), "v")
		}
		p := problem.Over(b.Build(), rapid.SampledFrom([]problem.Sides{problem.Edges, problem.Both}).Draw(t, "sides"))
		style := NewStyle(p, rapid.Bool().Draw(t, "json"))
		var fans listing.Fans
		var want []byte
		for stemSize := range 5 {
			elements := rows.Identity(p.Len())
			if rapid.Bool().Draw(t, "shuffle") {
				elements = rapid.Permutation(elements).Draw(t, "elements")
			}
			stem, tips := rows.SortedSet(elements[:stemSize]), elements[stemSize:]
			fans.Stems.Items, fans.Tips.Items = append(fans.Stems.Items, stem...), append(fans.Tips.Items, tips...)
			fans.Stems.EndRow()
			fans.Tips.EndRow()
			for _, tip := range tips {
				want = style.Append(want, rows.SortedSet(append(slices.Clone(stem), tip)))
			}
		}
		var got bytes.Buffer
		sink := NewWriter(&got, style).NewSink(0)
		sink.Fans(&fans)
		if sink.Flush(); !bytes.Equal(got.Bytes(), want) {
			t.Fatalf("got\n%s\nwant\n%s", &got, want)
		}
	})
}
