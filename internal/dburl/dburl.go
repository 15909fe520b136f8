// Package dburl tells a database URL from a path, and hides its password. It
// links no driver.
package dburl

import (
	"net/url"
	"regexp"
	"strings"
)

// Mask stands for a password.
const Mask = "***"

// Is reports whether an argument is a database URL rather than a path.
func Is(arg string) bool {
	scheme, rest, _ := strings.Cut(arg, ":")
	if scheme == "jdbc" || strings.HasPrefix(scheme, "sqlite") && rest != "" {
		return true
	}
	return len(scheme) > 1 && !strings.Contains(scheme, "/") && strings.HasPrefix(rest, "//")
}

// Redact returns a URL with any password masked, and each spelling of what it hid.
// It does not need the URL to be well formed.
func Redact(text string) (shown string, secrets []string) {
	hide := func(secret string) string {
		plain, _ := url.PathUnescape(secret)
		secrets = append(secrets, secret, plain)
		return Mask
	}
	parameter := regexp.MustCompile(`(?i)([?&; ]|^)(\w*pass(?:word|wd)?|pwd)=('[^']*'|[^&]*)`)
	text = parameter.ReplaceAllStringFunc(text, func(pair string) string {
		key, value, _ := strings.Cut(pair, "=")
		return key + "=" + hide(value)
	})
	// A password that was not escaped may hold anything, so it runs to the last @.
	scheme, rest, isURL := strings.Cut(text, "://")
	if at := strings.LastIndex(rest, "@"); isURL && at >= 0 {
		if user, password, ok := strings.Cut(rest[:at], ":"); ok {
			text = scheme + "://" + user + ":" + hide(password) + rest[at:]
		}
	}
	if dsn := regexp.MustCompile(`^([^:/]*:)(.*)(@(?:\w+\(.*\))?/.*)$`).FindStringSubmatch(text); !isURL && dsn != nil { // as Go's MySQL driver takes
		text = dsn[1] + hide(dsn[2]) + dsn[3]
	}
	return text, secrets
}
