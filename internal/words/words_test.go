package words

import (
	"strings"
	"testing"
)

func TestPhrases(t *testing.T) {
	letters := strings.Split("abcdefghijklm", "")
	for _, c := range []struct{ got, want string }{
		{Number(1234567), "1,234,567"},
		{Counted(1, "state"), "1 state"},
		{Counted(4096, "state"), "4,096 states"},
		{Agree(0, "is", "are"), "are"},
		{And(nil), ""},
		{And(letters[:1]), "a"},
		{Or(letters[:3]), "a, b or c"},
		{Some(letters[:3], 3), "a, b and c"},
		{Some(letters, 2), "a, b and 11 more"},
		{SomeOr(letters, 2), "a, b or 11 more"},
		{After(nil), "at the start"},
		{After(letters[:12]), "after a, b, c, d, e, f, g, h, i, j, k, l"},
		{Trace(letters), "a, b, c, d, e, … 2 steps …, h, i, j, k, l, m"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
