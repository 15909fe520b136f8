package catalog

import (
	"errors"
	"strings"

	"github.com/nestpoint/nestpoint/internal/dburl"
)

// Redact returns a database URL or connection string fit to be shown: all is masked
// but the parts known to be harmless. It does not need the URL to be well formed.
func Redact(url string) string {
	shown, _ := dburl.Redact(url)
	return shown
}

var errMalformed = errors.New("the URL is malformed; write special characters in a password as %40, %2F and so on")

// isAmbiguous reports whether part of a password could pass for a host or a
// database, and so be sent where it does not belong.
func isAmbiguous(url string) bool {
	_, rest, _ := strings.Cut(url, "://")
	authority, path, _ := strings.Cut(rest, "/")
	path, _, _ = strings.Cut(path, "?")
	_, query, _ := strings.Cut(authority, "?")
	_, value, _ := strings.Cut(query, "=")
	return strings.Contains(path, "@") || strings.Contains(value, "@")
}
