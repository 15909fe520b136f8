package catalog

import (
	"errors"
	"net/url"
	"strings"

	"github.com/nestpoint/nestpoint/internal/dburl"
)

// Redact returns a database URL with any password masked, fit to be shown. It
// does not need the URL to be well formed.
func Redact(url string) string {
	shown, _ := dburl.Redact(url)
	return shown
}

var errMalformed = errors.New("the URL is malformed; write special characters in a password as %40, %2F and so on")

// parse refuses a URL in which part of the password could pass for something else.
func parse(text string) (*url.URL, error) {
	u, err := url.Parse(text)
	if err != nil || strings.Contains(u.EscapedPath()+u.EscapedFragment(), "@") ||
		u.User == nil && strings.Contains(u.Host, ":") && u.Path == "" && strings.Contains(u.RawQuery, "@") {
		return nil, errMalformed
	}
	return u, nil
}
