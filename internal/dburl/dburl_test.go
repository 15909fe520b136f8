package dburl

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestIs(t *testing.T) {
	for arg, want := range map[string]bool{
		"postgres://host/db": true, "jdbc:mysql://host": true, "sqlite:a.db": true,
		"sqlite": false, "a.sql": false, "C://a.sql": false, "dir/a://b": false, "-": false,
	} {
		if Is(arg) != want {
			t.Errorf("%s: want %v", arg, want)
		}
	}
}

func TestRedact(t *testing.T) {
	for text, want := range map[string]string{
		"postgres://app:a%40b@host/db":                       "postgres://app:***@host/db",
		"postgres://app:a@b@host/db?sslmode=require":         "postgres://app:***@host/db?sslmode=require",
		"postgres://app:YQ==@host/db":                        "postgres://app:***@host/db",
		"postgres://app:forgot/db":                           "postgres://app:***",
		"mysql://host/db?tls=true&password=a%40b&x=1":        "mysql://host/db?tls=true&password=***",
		"app:a@b@tcp(host:3306)/db":                          "app:***@tcp(host:3306)/db",
		"jdbc:oracle:thin:app/a@//host:1521/db":              "jdbc:oracle:thin:app/***@//host:1521/db",
		"jdbc:mysql://(host=h,password=a)":                   "jdbc:mysql://***",
		"host=h dbname=db password=a":                        "host=h dbname=db password=***",
		"jdbc:sqlserver://host;databaseName=db;password=a&b": "jdbc:sqlserver://host;databaseName=db;password=***",
	} {
		if shown, _ := Redact(text); shown != want {
			t.Errorf("%s: got %s", text, shown)
		}
	}
}

func TestHarmlessTextsStay(t *testing.T) {
	for _, text := range []string{
		"a b.sql", `C:\a.sql`, "runs/n=5/a.hg", "v@2.sql", "sqlite:///a (1).db", "postgres:///db?host=/run/pg",
		"postgres://app@a:1,[::1]:2/db", "postgres://%2Frun%2Fpg/db", "postgres://h:1/db?user=me@example.org",
	} {
		if shown, _ := Redact(text); shown != text {
			t.Errorf("%s: got %s", text, shown)
		}
	}
	path := filepath.Join(t.TempDir(), "password=a@b")
	if Shown(path) == path {
		t.Error("a missing file is shown")
	}
	if err := os.WriteFile(path, nil, 0o600); err != nil || Shown(path) != path {
		t.Errorf("a file is shown as %s, %v", Shown(path), err)
	}
}

func TestNoShapeShowsAPlantedSecret(t *testing.T) {
	shapes := []string{
		"postgres://app:§@host/db", "postgres://:§@host:5432/db?sslmode=require", "postgres:/app:§@host",
		"app:§@host/db", "app:§@tcp(host)/db", "app/§@db", "jdbc:oracle:thin:app/§@host:1521:sid",
		"oracle://app/§@host", "jdbc:mysql://(host=h,password=§)/db", "jdbc:mysql://address=(host=h)(password=§)",
		"host=h password = § user=u", "password='§' host=h", "mysql://host/db?password1=§&tls=true",
		"jdbc:sqlserver://host;password=§;user=u", "Server=h;Uid=u;Pwd={§}", "postgres://u@host/db?sslpassword=§",
		"jdbc:db2://host:1/db:user=u;password=§;", "postgres://host?pass%77ord=§", "https://host/a?token=§",
		"sqlite:a.db?_key=§", "postgres://u:§@host/db?user=a@b&password=§", "PGPASSWORD=§", "redis://:§@host",
		"DATABASE_URL=postgres://u:§@host/db", " postgres://u:§@host/db", "jdbc:teradata://host/USER=u,PASSWORD=§",
	}
	parts := strings.Split(`SECRET SECRET SECRET 1 a @ : / ? & ; = # % %40 ' " , ( ) [ ] \ :// é`, " ")
	parts = append(parts, " ", "\n", "\xff", "&host=")
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		password := []string{"SECRET"}
		for range random.IntN(6) {
			password = slices.Insert(password, random.IntN(len(password)+1), parts[random.IntN(len(parts))])
		}
		text := strings.ReplaceAll(shapes[random.IntN(len(shapes))], "§", strings.Join(password, ""))
		if shown, _ := Redact(text); strings.Contains(shown, "SECRET") {
			t.Fatalf("%q is shown as %q", text, shown)
		}
	}
}

func TestScrub(t *testing.T) {
	got := Scrub(`bad password: no setting "tail" for app`, "postgres://app@host/db?password=head&t%61il=1")
	if want := `bad password: no setting "***" for app`; got != want {
		t.Errorf("got %s", got)
	}
}
