package fsp

import (
	"fmt"
	"strings"
)

// Advice ends a syntax error, and says how to mend the slip that most often causes it.

const (
	fullStopAdvice  = "a process ends with a full stop, and its local processes are separated by commas"
	compositeAdvice = "a composite is written ||S = (P || Q), and ends with a full stop"
)

// operatorAdvice is for a token that follows a whole expression, and is no operator.
func operatorAdvice(token string) string {
	switch strings.ToLower(token) {
	case "=":
		return "equality is written =="
	case "<>":
		return "inequality is written !="
	case "and", "or":
		return "conditions are joined by && and ||"
	case "mod":
		return "the remainder is written %"
	}
	return ""
}

// operandAdvice is for the next token, where an expression needs a value.
func (c *cursor) operandAdvice() string {
	if c.follows("+", "-") && c.is("]") {
		return "a variable never changes, so write the new value, as in Q[i+1]"
	}
	return ""
}

// actionAdvice is for the next token, where an action should start.
func (c *cursor) actionAdvice() string {
	switch token := c.peek(); {
	case c.kind() == Digits:
		return fmt.Sprintf("a number in a label goes in square brackets, as in [%s]", shorten(token.Value))
	case c.is("->") && c.follows(")"):
		return "no arrow follows a guard, as in (when (i < N) a -> P)"
	case c.is("(") && c.follows("(", "|", ")"):
		return "an alternative has no brackets of its own, as in (a -> P | when (i < N) b -> Q)"
	case c.is("="):
		return operatorAdvice(token.Value)
	}
	return ""
}

// arrowAdvice is for the next token, where an arrow should follow an action.
func (c *cursor) arrowAdvice(action Label) string {
	if word, ok := action.Parts[0].(*Literal); ok {
		switch word.Text {
		case "when":
			return "a guard comes first in its alternative, as in (when (i < N) a -> b -> P)"
		case "if":
			return "if chooses a process, as in (a -> if i < N then P else Q), and an alternative is guarded by when"
		case "else":
			return "an alternative has no else, so give it the opposite guard, " +
				"as in (when (i < N) a -> P | when (i >= N) b -> Q)"
		case "forall":
			return "an index already gives an alternative for each value, as in (a[i:0..3] -> Q[i])"
		}
	}
	switch {
	case c.isAny(")", "|"):
		return "the actions must lead to a process, whose name starts with a capital letter, " +
			"as in (a -> P) or (a -> STOP)"
	case c.kind() == Lower && c.textAt(1) == "->", c.is("-") && c.kindAt(1) == Lower:
		return "put an arrow between two actions, and join the words of one name by _ or a dot"
	case c.isAny("-", ">", "="):
		return "an arrow is a hyphen and a >, with no space between"
	case c.is(",") && c.kindAt(1) == Lower:
		return "a choice of actions goes between braces, as in ({a, b} -> P), and a sequence is written (a -> b -> P)"
	case c.is("("):
		return "an action's indices go in square brackets, as in a[1]"
	}
	return "an action is followed by an arrow"
}

// headingAdvice is for the next token, where the name of a process should be followed by parameters or =.
// It may be "".
func (c *cursor) headingAdvice() string {
	switch last := previous(c.tokens); {
	case kindOf(last) != Upper:
	case c.is("["):
		return fmt.Sprintf("only a local process has indices, so start with %[1]s = %[1]s[0], "+
			"and then define %[1]s[i:0..3]", shorten(last.Value))
	case c.isAny(")", ","):
		return "a parameter needs a default value, as in P(N=1)"
	case c.is("-") || c.kind() == Upper:
		return "a name is one word, of letters, digits and _"
	}
	return ""
}

// strayAdvice is for a token that starts no declaration.
func strayAdvice(token string) string {
	switch token {
	case "|":
		return compositeAdvice
	case "#", "-", "%":
		return "a comment starts with //, or stands between /* and */"
	case ";":
		return "no declaration ends with a semicolon"
	}
	return "a process is written P = (a -> P)."
}

func capitalMessage(what, word string) string {
	return fmt.Sprintf("%s starts with a capital letter here, so write %s", what, shorten(strings.ToUpper(word)))
}
