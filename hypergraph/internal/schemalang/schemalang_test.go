package schemalang

import "testing"

func TestOf(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"-", "# made by Rails\nActiveRecord::Schema[7.1].define(version: 1) do\nend\n", Rails},
		{"-", "enum Role {\n  ADMIN\n}\n// users\nmodel User {\n  id Int @id\n}\n", Prisma},
		{"-", "Table \"my users\" as U {\n  id integer\n}\n", DBML},
		{"a.dbml", "// nothing yet\n", DBML},
		{"notes.md", "An example:\n\nmodel User {\n  id Int @id\n}\n", ""},
		{"a.txt", "{a, b}\n{b, c}\n", ""},
	} {
		if got := Of([]byte(c.text), c.name); got != c.want {
			t.Errorf("%q is taken for %q, want %q", c.text, got, c.want)
		}
	}
}
