package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"mayhap/core"
)

// session is the state of one command line: its common flags, what it has read and how it will exit.
type session struct {
	Host
	json      bool
	limits    core.Limits
	defines   defines
	autHidden core.AUTHidden
	rank      rank
	documents map[string]*core.Document
	// warnings are those that the JSON object has yet to carry.
	warnings core.Diagnostics
	// unwritten has the errors of the files that were to go with the answer.
	unwritten core.Diagnostics
	progress  progressLine
	status    status
}

// stdinModel stands for the "-:" of a model on standard input, which would be taken for a flag.
const stdinModel = "<stdin>:"

func protectStdin(args []string) []string {
	protected := make([]string, len(args))
	for i, arg := range args {
		protected[i] = arg
		if name, ok := strings.CutPrefix(arg, "-:"); ok {
			protected[i] = stdinModel + name
		}
	}
	return protected
}

// splitModel divides FILE:NAME. A path may hold colons itself, so an existing file wins.
func splitModel(spec string) (path, name string) {
	if name, ok := strings.CutPrefix(spec, stdinModel); ok {
		return "-", name
	}
	i := strings.LastIndexByte(spec, ':')
	if i < 0 || strings.ContainsAny(spec[i:], `/\`) {
		return spec, ""
	}
	if _, err := os.Stat(spec); err == nil {
		return spec, ""
	}
	return spec[:i], spec[i+1:]
}

// document reads a file, or standard input for "-", once.
func (s *session) document(ctx context.Context, path string) (*core.Document, error) {
	if doc, ok := s.documents[path]; ok {
		return doc, nil
	}
	doc, err := s.open(ctx, path)
	if err == nil {
		s.documents[path] = doc
	}
	return doc, err
}

func (s *session) open(ctx context.Context, path string) (*core.Document, error) {
	options := core.Options{Defines: s.defines}
	if path != "-" {
		return core.Open(ctx, path, options)
	}
	file, err := core.ReadFrom(ctx, path, interruptible{ctx, s.In})
	if err != nil {
		return nil, err
	}
	return core.Parse(ctx, file, options)
}

// target is FILE or FILE:NAME.
type target struct {
	session *session
	spec    string
}

// Model compiles the target and reports its warnings. If the target is faulty, the
// error has every other fault of the file too.
func (t target) Model(ctx context.Context) (*core.Model, error) {
	path, name := splitModel(t.spec)
	doc, err := t.session.document(ctx, path)
	if err != nil {
		return nil, err
	}
	m, err := doc.Model(ctx, name)
	if err != nil {
		return nil, withOtherFaults(ctx, doc, err)
	}
	t.session.warn(m.Warnings())
	return m, nil
}

// withOtherFaults adds the rest of a document's faults to those of one target.
func withOtherFaults(ctx context.Context, doc *core.Document, err error) error {
	faults, faulty := errors.AsType[core.Diagnostics](err)
	if _, refuted := core.RefutationOf(err); refuted || !faulty {
		return err
	}
	others, _ := doc.Diagnostics(ctx) // if this is stopped, the target's faults still stand
	others = withoutDecisions(doc, others.Of(core.SeverityError))
	return append(others, faults...).Sorted()
}

// model compiles FILE or FILE:NAME. If there is no such model, the error is a refutation.
func (s *session) model(ctx context.Context, spec string) (*core.Model, error) {
	m, err := target{s, spec}.Model(ctx)
	if result, refuted := core.RefutationOf(err); refuted {
		clash, _ := core.InconsistencyOf(err)
		return nil, refutation{result, clash}
	}
	return m, err
}

// ask puts a question about FILE or FILE:NAME, and adds the facade's advice to the error.
func (s *session) ask(ctx context.Context, spec string, question core.Question) (core.Answer, error) {
	answer, err := core.Ask(ctx, target{s, spec}, question)
	if answer.TrySymbolic {
		err = fmt.Errorf("%w; --engine symbolic can handle models too large to enumerate", err)
	}
	return answer, err
}

// models is model for each of several.
func (s *session) models(ctx context.Context, specs []string) ([]*core.Model, error) {
	models := make([]*core.Model, len(specs))
	for i, spec := range specs {
		var err error
		if models[i], err = s.model(ctx, spec); err != nil {
			return nil, err
		}
	}
	return models, nil
}
