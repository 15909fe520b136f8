package dburl

// Connection strings have many grammars, and people mistype them, so this file does
// not look for the password. It reads from the left for as long as it knows the
// parts to be harmless: scheme, user, hosts, database, listed parameters. The rest
// is hidden to the end, since a password that was not escaped may hold any
// separator. The one gap that closes again is that between the user and the last @.

import (
	"cmp"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/nestpoint/nestpoint/internal/lazy"
)

// Mask stands for what is hidden.
const Mask = "***"

const (
	name = `[\pL\pN_.$+-]`
	host = `(?:\[[0-9a-f:.]+\]|(?:` + name + `|%2f)*)(?::\d{1,5})?`

	harmlessKey = `host|hostaddr|server|port|socket|dbname|database|databasename|schema|user|username|uid|` +
		`service|tls|ssl|sslmode|sslrootcert|sslcert|sslkey|gssencmode|channel_binding|target_session_attrs|` +
		`ssl_m(?:in|ax)_protocol_version|connect_timeout|(?:fallback_)?application_name|client_encoding|keepalives`
	harmlessPair = `(?:` + harmlessKey + `)=(?:` + name + `|[/,]|%2f)*`

	separators = "?&; "
)

// pattern compiles at first use, as most runs name no database.
func pattern(text string) func() *regexp.Regexp {
	return lazy.Regexp(`(?i)` + text)
}

var (
	scheme = pattern(`^(?:(?:jdbc:)?[a-z][\w+.-]*://|jdbc:\w+:(?:thin:|oci:)?|sqlite3?:)`)
	user   = pattern(`^(?:` + name + `|%40)*`)
	// place is hosts and a database, also as in tcp(host)/db, up to a separator.
	place = pattern(`^((?://)?(?:\w+\(` + host + `\)|` + host + `(?:,` + host + `)*)(?:/(?:` + name + `|/|%20)*)?)` +
		`(?:[?&;]|$)`)
	nextPair = pattern(`^([?&; ]*` + harmlessPair + `)(?:[?&; ]|$)`)
	anyPair  = pattern(`[?&; ]` + harmlessPair)
	nextKey  = pattern(`^([?&; ]*[a-z][\w-]*=)[^=]`)
	// padded is a user and a password whose = starts no parameter, as in base64.
	padded = pattern(`^` + name + `*:[\w+=]*@[^@]*$`)
	// innocent ends in an @ or = that delimits nothing: ?user=me@example.org, or a path like runs/n=5.
	innocent = pattern(`[?&]user=` + name + `+@|(?:^|/)[a-oq-z]=`)
)

// Redact returns the harmless parts of a URL or connection string, which need not be
// well formed, and the pieces of what it hid, longest first. A text that is no URL
// and has neither @ nor = stays as it is.
func Redact(text string) (shown string, secrets []string) {
	if !Is(text) && !strings.ContainsAny(text, "@=") {
		return text, nil
	}
	shown = scheme().FindString(text)
	rest := text[len(shown):]
	// plain has the length of rest, so that offsets hold for both.
	plain := innocent().ReplaceAllStringFunc(rest, func(s string) string { return s[:len(s)-1] + "_" })
	isPath := !Is(text) || strings.HasPrefix(text, "sqlite")
	if isPath && !strings.ContainsAny(plain, "@=") {
		return text, nil
	}
	if at := strings.LastIndex(plain, "@"); at >= 0 {
		end := len(user().FindString(plain))
		switch {
		case end == at:
			shown += rest[:at]
		case strings.Contains(plain[:at], "=") && !padded().MatchString(plain):
			// The @ may be inside a parameter, so what follows it need not be a host.
			end += delimiter(rest[end:])
			return shown + rest[:end] + Mask, pieces(rest[end:])
		default:
			end += delimiter(rest[end:at])
			shown, secrets = shown+rest[:end]+Mask, pieces(rest[end:at])
		}
		shown, rest, plain = shown+"@", rest[at+1:], plain[at+1:]
	}
	end := harmless(plain)
	shown += rest[:end]
	if end < len(rest) {
		shown, secrets = shown+Mask, append(secrets, pieces(rest[end:])...)
	}
	return shown, longestFirst(secrets)
}

// delimiter returns 1 if the text starts with a mark that can be shown before a mask, and else 0.
func delimiter(text string) int {
	if strings.IndexAny(text, ":/="+separators) == 0 {
		return 1
	}
	return 0
}

// harmless returns how much can be shown of hosts, a database and parameters.
func harmless(text string) (end int) {
	if m := place().FindStringSubmatch(text); m != nil {
		end = len(m[1])
	}
	for m := nextPair().FindStringSubmatch(text[end:]); m != nil; m = nextPair().FindStringSubmatch(text[end:]) {
		end += len(m[1])
	}
	if m := nextKey().FindStringSubmatch(text[end:]); m != nil {
		return end + len(m[1])
	}
	if end == 0 {
		end = len(user().FindString(text))
	}
	return end + delimiter(text[end:])
}

// pieces returns what a driver might quote of a hidden text: the whole, or a part
// between delimiters, decoded or not.
func pieces(hidden string) []string {
	isDelimiter := func(r rune) bool { return strings.ContainsRune(separators+`=:@/,#()[]'"\`, r) }
	found := append(strings.FieldsFunc(anyPair().ReplaceAllString(hidden, "&"), isDelimiter), hidden)
	for _, piece := range found {
		if decoded, err := url.PathUnescape(piece); err == nil && decoded != piece {
			found = append(append(found, decoded), strings.FieldsFunc(decoded, isDelimiter)...)
		}
	}
	return longestFirst(found)
}

func longestFirst(texts []string) []string {
	slices.SortStableFunc(texts, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return texts
}

// Scrub masks in a message, such as a driver's, whatever Redact hides of the URL.
func Scrub(message, url string) string {
	shown, secrets := Redact(url)
	for _, secret := range secrets {
		// To mask what is also the user's name, or a word of the message itself, would give it away.
		if len(secret) > 2 && !strings.Contains(shown, secret) && secret != "password" {
			message = strings.ReplaceAll(message, secret, Mask)
		}
	}
	return message
}
