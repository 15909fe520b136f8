package cli_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/nestpoint/nestpoint/belim/certificate"
	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func TestTheLibraryAgreesWithTheCommand(t *testing.T) {
	examples := filepath.Join(testenv.Root(), "examples")
	shop := filepath.Join(examples, "shop.sql")
	for _, c := range []struct {
		flags, paths []string
		options      input.Options
	}{
		{nil, []string{shop, examples + "/triangle.hg"}, input.Options{}},
		{[]string{"--merge"}, []string{shop, examples + "/migrations"}, input.Options{Merge: true}},
		{[]string{"--schema", shop}, []string{examples + "/queries"}, input.Options{Schema: []string{shop}}},
	} {
		var got strings.Builder
		for in, err := range input.Read(t.Context(), c.options, c.paths...) {
			if err != nil {
				t.Fatal(err)
			}
			hierarchy.Check(in.Hypergraph, hierarchy.Beta).Write(&got, in.Name, in.Hypergraph)
		}
		want, _ := run(t, slices.Concat([]string{"check", "--json"}, c.flags, c.paths)...)
		want = regexp.MustCompile(`(?m),"(warnings|blocks|kind|bounded_by)":.*$`).ReplaceAllString(want, "}") // no part of a certificate
		if got.String() != want || want == "" {
			t.Errorf("the library gives %s, and the command %s", &got, want)
		}
	}
}

func TestAFaultInACertificateIsAFormatError(t *testing.T) {
	_, err := certificate.NewReader(strings.NewReader("{\n!"), "proof").Read(new(hypergraph.Builder).Build())
	if fault, placed := errors.AsType[*format.Error](err); !placed || fault.Line != 2 {
		t.Errorf("got %v", err)
	}
}

// The readers name no flag, and the command has a flag for each option that they name.
func TestMessagesOfTheReadersNameOptions(t *testing.T) {
	table := readDoc(t, "cmd/internal/cli/inputflags.go")
	flag, option := regexp.MustCompile(`".*[ (]--[a-z]+`), regexp.MustCompile("`(\\w+\\.)?Options\\.\\w+`")
	otherCommand := regexp.MustCompile("`[a-z]+ [a-z -]+`") // such as `alembic upgrade head --sql`
	visit := func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := os.ReadFile(path)
		if found := flag.Find(otherCommand.ReplaceAll(source, nil)); found != nil {
			t.Errorf("%s names a flag: %s", path, found)
		}
		for _, name := range option.FindAllString(string(source), -1) {
			if !strings.Contains(table, name) && name != "`Options.Database`" { // which the command always sets
				t.Errorf("%s names %s, which optionsAsFlags lacks", path, name)
			}
		}
		return err
	}
	for _, folder := range []string{"hypergraph", "internal/textio"} {
		if err := filepath.WalkDir(filepath.Join(testenv.Root(), folder), visit); err != nil {
			t.Fatal(err)
		}
	}
}
