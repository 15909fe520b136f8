package input_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/nestpoint/nestpoint/belim/hierarchy"
	"github.com/nestpoint/nestpoint/hypergraph/format"
	"github.com/nestpoint/nestpoint/hypergraph/input"
	"github.com/nestpoint/nestpoint/internal/testenv"
)

func onlySchema(t *testing.T, options input.Options, path string) *input.Input {
	t.Helper()
	var all []*input.Input
	for in, err := range input.Read(t.Context(), options, path) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, in)
	}
	if len(all) != 1 || all[0].Kind != input.Schema {
		t.Fatalf("%s gave %d inputs, and not one schema", path, len(all))
	}
	return all[0]
}

func summary(in *input.Input) string {
	h := in.Hypergraph
	return fmt.Sprint(in.Reading, " ", h.NumVertices(), h.NumEdges(), len(in.Warnings))
}

func TestDeclaredSchemasAreToldByContent(t *testing.T) {
	for file, want := range map[string]string{
		"books.rb": "rails 1 2 0", "books.prisma": "prisma 1 2 0", "ring.dbml": "dbml 3 4 0",
	} {
		text, err := os.ReadFile(filepath.Join("testdata", file))
		if err != nil {
			t.Fatal(err)
		}
		if got := summary(onlySchema(t, input.Options{Stdin: bytes.NewReader(text)}, "-")); got != want {
			t.Errorf("%s: got %s, want %s", file, got, want)
		}
		_, err = format.ReadFile(filepath.Join("testdata", file))
		if err == nil || !strings.Contains(err.Error(), "hypergraph/input") {
			t.Errorf("%s: package format says %v", file, err)
		}
	}
}

func TestAFolderIsReadInOneLanguage(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, fstest.MapFS{
		"prisma/schema.prisma":              {Data: []byte("datasource db {\n provider = \"sqlite\"\n}\n")},
		"prisma/models/a.prisma":            {Data: []byte("model A {\n id Int @id\n bs B[]\n}\n")},
		"prisma/models/b.prisma":            {Data: []byte("model B {\n id Int @id\n as A[]\n}\n")},
		"prisma/migrations/1/migration.sql": {Data: []byte("CREATE TABLE a (id int);")},
		"prisma/seed.ts":                    {Data: []byte("main();")},
		"db/schema.rb":                      {Data: []byte("ActiveRecord::Schema.define do\n create_table :a\nend\n")},
		"db/migrate/1_a.rb":                 {Data: []byte("class A < ActiveRecord::Migration[7.1]\nend\n")},
	}); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		folder  string
		options input.Options
		want    string
	}{
		{"prisma", input.Options{}, "prisma (3 files) 2 3 0"},
		{"prisma/models", input.Options{Merge: true}, "prisma (2 files) 2 3 0"},
		{"prisma", input.Options{Merge: true}, "sql (1 file) 1 1 0"},
		{"prisma", input.Options{Merge: true, Format: "prisma"}, "prisma (3 files) 2 3 0"},
		{"db", input.Options{}, "rails 1 1 0"},
		{"db", input.Options{Merge: true}, "rails (1 file) 1 1 0"},
	} {
		if got := summary(onlySchema(t, c.options, filepath.Join(dir, c.folder))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.folder, got, c.want)
		}
	}
}

func TestFrameworksAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"from django.db import models\n":                            "sqlmigrate",
		"from alembic import op\nimport sqlalchemy as sa\n":         "Alembic migration",
		"from sqlalchemy.orm import Mapped\n":                       "SQLAlchemy",
		"import {\n pgTable,\n} from 'drizzle-orm/pg-core';\n":      "drizzle-kit export",
		"diesel::table! {\n users (id) {\n id -> Int4,\n }\n}\n":    "Diesel",
		"<?xml version=\"1.0\"?>\n<databaseChangeLog>\n":            "update-sql",
		"databaseChangeLog:\n  - changeSet:\n":                      "update-sql",
		`{"databaseChangeLog": []}`:                                 "update-sql",
		"version: 2\nmodels:\n  - name: orders\n":                   "dbt compile",
		"class A < ActiveRecord::Migration[7.1]\n def up\nend\nend": "db:schema:dump",
	} {
		for _, err := range input.Read(t.Context(), input.Options{Stdin: strings.NewReader(text)}, "-") {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %s", text, err, want)
			}
		}
	}
}

func TestRealFrameworkSchemas(t *testing.T) {
	for _, row := range testenv.Expected(t, "frameworks.tsv") {
		in := onlySchema(t, input.Options{}, testenv.Data(t, row["input"]))
		got := fmt.Sprint(in.Hypergraph.NumEdges(), " ", hierarchy.Classify(in.Hypergraph), len(in.Warnings))
		if want := row["tables"] + " " + row["class"] + " 0"; got != want {
			t.Errorf("%s: got %s, want %s; %v", row["input"], got, want, in.Warnings)
		}
	}
}

func TestLangfuseAgreesWithItsMigrations(t *testing.T) {
	var written [2][]string
	for i, name := range []string{"schema.prisma", "migrations"} {
		h := onlySchema(t, input.Options{Merge: true}, testenv.Data(t, "schemas/prisma/langfuse/"+name)).Hypergraph
		for e := range int32(h.NumEdges()) {
			var vertices []string
			for _, v := range h.Edge(e) {
				vertices = append(vertices, h.VertexName(v))
			}
			slices.Sort(vertices)
			written[i] = append(written[i], fmt.Sprint(h.EdgeName(e), vertices))
		}
	}
	if !slices.Equal(written[0], written[1]) {
		t.Errorf("the schema gives\n%v\nand the migrations\n%v", written[0], written[1])
	}
}
