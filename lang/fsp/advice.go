package fsp

import (
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// Advice ends a syntax error, and says how to mend the slip that most often causes it.

const (
	fullStopAdvice  = "a process ends with a full stop, and its local processes are separated by commas"
	compositeAdvice = "a composite is written ||S = (P || Q), and ends with a full stop"
)

// example shows how a kind of declaration is written.
func example(kind Kind) string {
	switch kind {
	case KindConst:
		return "a constant is written const N = 3"
	case KindRange:
		return "a range is written range R = 0..3"
	case KindSet:
		return "a set is written set S = {a, b}"
	case KindDef:
		return "a macro is written def F(x, y) = x + y"
	case KindProcess:
		return "a process is written P = (a -> P), or with parameters P(N=1) = (a[N] -> P)"
	case KindComposite:
		return compositeAdvice
	case KindImport:
		return `an import is written import P = "file.aut"`
	case KindProgress:
		return "a progress property is written progress P = {a}, or progress P = if {a} then {b}"
	case KindMenu:
		return "a menu is written menu RUN = {a, b}"
	case KindAnimation:
		return `an animation is written animation A = "scene.xml" actions {a/b} controls {c/d}`
	case KindFluent:
		return "a fluent is written fluent F = <{on}, {off}> initially 0"
	case KindControllerSpec:
		return "a goal has fields between braces, such as " + strings.Join(fields(kind)[:4], " = {...}, ") + " = {...}"
	case KindUpdate:
		return "an update has fields between braces, such as " + strings.Join(fields(kind)[:4], " = ..., ") + " = ..."
	}
	return fmt.Sprintf("it is written %s NAME = [](a -> <>b)", kind)
}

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
func operandAdvice(tokens *lexer.PeekingLexer) string {
	if last := previous(tokens).Value; (last == "+" || last == "-") && tokens.Peek().Value == "]" {
		return "a variable never changes, so write the new value, as in Q[i+1]"
	}
	return ""
}

// actionAdvice is for the next token, where an action should start.
func actionAdvice(tokens *lexer.PeekingLexer) string {
	switch token, last := tokens.Peek(), previous(tokens).Value; {
	case kindOf(token) == Digits:
		return fmt.Sprintf("a number in a label goes in square brackets, as in [%s]", shorten(token.Value))
	case token.Value == "->" && last == ")":
		return "no arrow follows a guard, as in (when (i < N) a -> P)"
	case token.Value == "(" && (last == "(" || last == "|" || last == ")"):
		return "an alternative has no brackets of its own, as in (a -> P | when (i < N) b -> Q)"
	case token.Value == "=":
		return operatorAdvice(token.Value)
	}
	return ""
}

// arrowAdvice is for the next token, where an arrow should follow an action.
func arrowAdvice(tokens *lexer.PeekingLexer, action Label) string {
	if word, ok := action.Parts[0].(*Literal); ok {
		switch word.Text {
		case "when":
			return "a guard comes first in its alternative, as in (when (i < N) a -> b -> P)"
		case "if":
			return "if chooses a process, as in (a -> if i < N then P else Q), and an alternative is guarded by when"
		case "else":
			return "an alternative has no else, so give it the opposite guard, as in (when (i < N) a -> P | when (i >= N) b -> Q)"
		case "forall":
			return "an index already gives an alternative for each value, as in (a[i:0..3] -> Q[i])"
		}
	}
	after := lookahead{*tokens}
	switch token := after.Next(); {
	case token.Value == ")" || token.Value == "|":
		return "the actions must lead to a process, whose name starts with a capital letter, as in (a -> P) or (a -> STOP)"
	case kindOf(token) == Lower && after.Peek().Value == "->", token.Value == "-" && kindOf(after.Peek()) == Lower:
		return "put an arrow between two actions, and join the words of one name by _ or a dot"
	case token.Value == "-" || token.Value == ">" || token.Value == "=":
		return "an arrow is a hyphen and a >, with no space between"
	case token.Value == "," && kindOf(after.Peek()) == Lower:
		return "a choice of actions goes between braces, as in ({a, b} -> P), and a sequence is written (a -> b -> P)"
	case token.Value == "(":
		return "an action's indices go in square brackets, as in a[1]"
	}
	return "an action is followed by an arrow"
}

// headingAdvice is for the next token, where the name of a process should be followed by parameters or =. It may be "".
func headingAdvice(tokens *lexer.PeekingLexer) string {
	switch token, last := tokens.Peek(), previous(tokens); {
	case kindOf(last) != Upper:
	case token.Value == "[":
		return fmt.Sprintf("only a local process has indices, so start with %[1]s = %[1]s[0], and then define %[1]s[i:0..3]", shorten(last.Value))
	case token.Value == ")" || token.Value == ",":
		return "a parameter needs a default value, as in P(N=1)"
	case token.Value == "-" || kindOf(token) == Upper:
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
