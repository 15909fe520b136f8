package dburl

import (
	"slices"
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
	for url, want := range map[string]string{
		"postgres://app:a%40b@host/db":       "postgres://app:***@host/db",
		"postgres://app:a@b@host/db":         "postgres://app:***@host/db",
		"mysql://host/db?password=a%40b&x=1": "mysql://host/db?password=***&x=1",
		"app:a@b@tcp(host)/db":               "app:***@tcp(host)/db",
	} {
		if shown, secrets := Redact(url); shown != want || !slices.Contains(secrets, "a@b") {
			t.Errorf("%s: got %s, %q", url, shown, secrets)
		}
	}
}
