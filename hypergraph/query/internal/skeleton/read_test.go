package skeleton

import (
	"fmt"
	"strings"
	"testing"
)

const ordinary = "SELECT a.x, count(*) FROM a JOIN b ON a.x = b.x AND lower(a.y) = b.y WHERE a.z > 1 GROUP BY 1;\n"

func ExampleRead() {
	b := Read(ordinary)[0].Query.Block
	fmt.Println(b.Grouped, b.From[0].Join.On[1].Args[0].Text)
	// Output: true lower(a.y)
}

func TestErrorCostsOneStatement(t *testing.T) {
	deep := "SELECT " + strings.Repeat("(", 2000) + "1" + strings.Repeat(")", 2000)
	for _, bad := range []string{"SELECT (1", "SELECT 1 FROM", "SELECT 1 FROM a WHERE x =", "SELEC 1", deep} {
		got := Read(bad + ";\n" + ordinary)
		if len(got) != 2 || got[0].Err == nil || got[0].Err.Line != 1 || got[1].Query == nil {
			t.Errorf("%.30s: got %+v", bad, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(ordinary)
	f.Fuzz(func(t *testing.T, text string) {
		for _, s := range Read(text) {
			if s.Err != nil && s.Query != nil || s.End > len(text) {
				t.Errorf("got %+v", s)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	text := strings.Repeat(ordinary, 10000)
	for range b.N {
		Read(text)
	}
}

func TestColumnsOfOpaqueExpression(t *testing.T) {
	for _, e := range []string{"c[7:]", "transform(c, x -> x + 1)", "date_trunc(c, MONTH)", "CAST(c AS int)"} {
		args := Read("SELECT " + e)[0].Query.Block.Items[0].Expr.Args
		if len(args) != 1 || args[0].Path[0].Text != "c" {
			t.Errorf("%s: got %+v", e, args)
		}
	}
}

func TestPlaceholders(t *testing.T) {
	got := Read("SELECT a INTO @area@sep FROM r WHERE a = ##Who:int?5## AND b = :b")[0]
	if got.Err != nil || len(got.Query.Block.Where) != 2 || got.Query.Block.Where[0].Args[1].Op != Constant {
		t.Errorf("got %+v", got)
	}
}
