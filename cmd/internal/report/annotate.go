package report

// This file prints loops as annotations of GitHub Actions.

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/cmd/internal/actions"
	"github.com/nestpoint/nestpoint/hypergraph/schema"
	"github.com/nestpoint/nestpoint/internal/names"
)

// Annotations prints one for each loop.
func (p Printer) Annotations(in *Input, found Found) error {
	for _, l := range found.Loops {
		place := placeOf(in, l, found.Changes[l].Keys)
		file := ""
		if info, err := os.Stat(place.File); err == nil && info.Mode().IsRegular() { // and no pipe or URL
			file = filepath.ToSlash(filepath.Clean(place.File))
		}
		if _, err := io.WriteString(p.W, actions.Error(file, place.Line, annotation(in, l, found))); err != nil {
			return err
		}
	}
	return nil
}

func annotation(in *Input, l *schema.Loop, found Found) string {
	var text strings.Builder
	e := explanation{w: &text, in: in}
	if found.Since != "" {
		text.WriteString("new ")
	}
	text.WriteString(e.title(l) + "\n")
	e.drawLoop(l)
	text.WriteString("To accept it, add this line to " + cmp.Or(found.AcceptFile, "a file for --accept") + ":\n")
	return text.String() + AcceptLine(in, l)
}

// placeOf returns the place of the last new key of a loop, which closed it. Failing that it takes any of its keys,
// and failing that the input.
func placeOf(in *Input, l *schema.Loop, newKeys []schema.Tie) schema.Place {
	if len(newKeys) > 0 {
		return slices.MaxFunc(newKeys, comparePlaces).Place
	}
	if HasRoutes(l.Kind) {
		return l.Routes[0][0].Place
	}
	if _, model := in.Schema(); model != nil {
		for _, tie := range model.Ties() {
			onLoop := slices.Contains(l.Edges, tie.From.Edge) && slices.Contains(l.Vertices, tie.Vertex)
			if onLoop && tie.Place.File != "" {
				return tie.Place
			}
		}
	}
	return schema.Place{File: in.Name}
}

func comparePlaces(a, b schema.Tie) int {
	return cmp.Or(names.CompareNatural(a.Place.File, b.Place.File), cmp.Compare(a.Place.Line, b.Place.Line))
}
