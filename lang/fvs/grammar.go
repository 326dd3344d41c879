package fvs

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"mayhap/lang/source"
)

// Keywords are not reserved: models often have actions called start, end or next.
var (
	declarationParser = sync.OnceValue(build[declarationNode])
	formulaParser     = sync.OnceValue(build[formulaNode])
)

func build[T declarationNode | formulaNode]() *participle.Parser[T] {
	return participle.MustBuild[T](participle.Lexer(symbols{}), participle.UseLookahead(0))
}

// covered receives the tokens that a node was parsed from.
type covered struct{ Tokens []lexer.Token }

func (c covered) span() source.Span {
	return source.Span{Start: c.Tokens[0].Pos.Offset, End: spanOf(c.Tokens[len(c.Tokens)-1]).End}
}

type declarationNode struct {
	covered
	Events  []nameNode   `parser:"  ('events' | 'event') @@ (',' @@)*"`
	Ghosts  []nameNode   `parser:"| ('ghosts' | 'ghost') @@ (',' @@)*"`
	Fluents []fluentNode `parser:"| ('fluents' | 'fluent') @@ (',' @@)*"`
	Model   *pathNode    `parser:"| 'model' @@"`
	Rule    *ruleNode    `parser:"| @@"`
	Never   *neverNode   `parser:"| @@"`
}

type pathNode struct {
	Token lexer.Token `parser:"@Quoted"`
}

type nameNode struct {
	Token lexer.Token `parser:"@(Word | Quoted)"`
}

type fluentNode struct {
	Name        nameNode `parser:"@@"`
	Initiating  *setNode `parser:"( '=' '<' @@"`
	Terminating *setNode `parser:"  ',' @@ '>'"`
	Initially   string   `parser:"  ('initially' @('true' | 'false' | 'True' | 'False' | '1' | '0'))? )?"`
}

type setNode struct {
	Names []nameNode `parser:"'{' (@@ (',' @@)*)? Line? '}' | @@"`
}

type ruleNode struct {
	covered
	Name nameNode   `parser:"'rule' @@ '{'"`
	When whenNode   `parser:"@@ ';'*"`
	Then []thenNode `parser:"(@@ ';'*)* '}'"`
}

type whenNode struct {
	covered
	Block blockNode `parser:"'when' @@"`
}

type thenNode struct {
	covered
	Block blockNode `parser:"'then' @@"`
}

type neverNode struct {
	covered
	Name   nameNode     `parser:"'never' @@"`
	Block  blockNode    `parser:"@@"`
	Unless []unlessNode `parser:"@@*"`
}

type unlessNode struct {
	covered
	Block blockNode `parser:"'unless' @@"`
}

type blockNode struct {
	covered
	Statements []statementNode `parser:"'{' (';' | Line)* (@@ (?= ';' | Line | '}') (';' | Line)*)* '}'"`
}

type statementNode struct {
	covered
	Subject  lexer.Token  `parser:"@Word"`
	Label    *formulaNode `parser:"( ':' @@"`
	At       *placeNode   `parser:"  @@?"`
	Relation string       `parser:"| @('<' | '!=' | '=' | 'next' | 'previous')"`
	Object   lexer.Token  `parser:"  @Word"`
	Without  *formulaNode `parser:"  ('without' @@)? )"`
}

type placeNode struct {
	X lexer.Token `parser:"'@' '(' @Number"`
	Y lexer.Token `parser:"',' @Number ')'"`
}

type formulaNode struct {
	covered
	Terms []orNode `parser:"@@ ('->' @@)*"`
}

type orNode struct {
	covered
	Terms []andNode `parser:"@@ ('||' @@)*"`
}

type andNode struct {
	covered
	Terms []unaryNode `parser:"@@ ('&&' @@)*"`
}

type unaryNode struct {
	covered
	Negated *unaryNode   `parser:"  '!' @@"`
	Inner   *formulaNode `parser:"| '(' @@ ')'"`
	Name    *nameNode    `parser:"| @@"`
}
