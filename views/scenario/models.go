package scenario

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/host"
)

func (f *feature) models() []host.File {
	return slices.DeleteFunc(slices.Clone(f.host.Files()), func(file host.File) bool { return !isModel(file) })
}

// modelSource is nil if no model is open.
func (f *feature) modelSource() *host.Source {
	if f.model == nil {
		return nil
	}
	return f.model.Source()
}

// companionOf gives the model's file that the heading comment of some rules names, or "".
func companionOf(text string) string {
	heading, _, _ := strings.Cut(text, "\n\n")
	if !strings.HasPrefix(heading, "//") {
		return ""
	}
	return regexp.MustCompile(`[\pL\pN_-]+\.(?:lts|fsp|dmts|aut|mc2)\b`).FindString(heading)
}

// findCompanion checks rules on the model that they name, if it is open. An example brings its own.
func (f *feature) findCompanion(rules host.File) {
	name, models := companionOf(rules.Text()), f.models()
	if i := slices.IndexFunc(models, func(m host.File) bool { return m.Name() == name }); i >= 0 {
		f.model = models[i]
		return
	}
	_, isExample := examples.Find(rules.Name())
	if model, found := examples.Find(name); found && isExample && rules.Path() == "" {
		// As a job, so that the tabs do not change while the window is telling of a change.
		f.host.Start(host.Job{Title: "Opening " + name, Quiet: true, Work: func(context.Context) (func(), error) {
			return func() {
				if f.host.Current() == rules {
					f.adopt(f.host.OpenTemplate(model.File, model.Text), rules)
				}
			}, nil
		}})
	}
}

// adopt makes a file that has just opened the model, and goes back to the rules.
func (f *feature) adopt(model, rules host.File) {
	if isModel(model) {
		f.model = model
		f.host.Select(rules)
		f.sketcher.reload()
	}
}

// pickModel opens a model to check the rules in front on.
func (f *feature) pickModel() {
	rules := f.host.Current()
	extensions := []string{core.FSP.Extension(), ".fsp", core.DMTS.Extension(), core.AUT.Extension(), core.MC2.Extension()}
	f.host.PickOpen("Open a model to check the rules on", extensions, func(path string) {
		f.host.OpenPath(path, func(model host.File) {
			if isModel(model) {
				rules.Replace(withModel(rules.Source().Text(), model))
			}
			f.adopt(model, rules)
		})
	})
}

// namedModel is the model that a file of rules names.
type namedModel struct{ path, target string }

func subjectOf(file host.File) (named namedModel) {
	if isRules(file) && file.Document() != nil {
		named.path, named.target = file.Document().Subject()
	}
	return named
}

// followSubject checks rules on the model that they name. A new name opens it, and picks its target.
func (f *feature) followSubject(rules host.File, named namedModel) {
	imports := rules.Document().Imports()
	if len(imports) == 0 || imports[0].File == nil {
		return // which is an error in the text
	}
	isNew := f.subjects[rules] != named
	f.subjects[rules] = named
	models := f.models()
	isNamed := func(m host.File) bool { return m.Source().Text().Name == imports[0].File.Name }
	switch i := slices.IndexFunc(models, isNamed); {
	case i >= 0:
		f.model = models[i]
		if isNew {
			f.model.SetTarget(named.target)
		}
	case isNew:
		f.host.OpenPath(named.path, func(model host.File) {
			model.SetTarget(named.target)
			f.adopt(model, rules)
		})
	}
}

// namingModel makes the text of some new rules name the file in front, if that is a model.
func namingModel(rules string, current host.File) string {
	if !isModel(current) {
		return rules
	}
	return withModel(core.NewFile("rules"+core.FVS.Extension(), rules), current)
}

func withModel(rules *core.File, model host.File) string {
	// With every other file empty, this reads only a short text.
	blank := core.Options{Unsaved: func(path string) *core.File { return core.NewFile(path, "") }}
	document, err := core.Parse(context.Background(), rules, blank)
	if err != nil {
		return rules.Text
	}
	source, target := model.Source(), ""
	if model.Language() == core.FSP {
		target = source.Target()
	}
	return document.WithSubject(source.Text().Name, target)
}

// vocabulary is the names of a model. The zero value is that of no model.
type vocabulary struct{ actions, fluents []string }

func vocabularyOf(ctx context.Context, source *host.Source) (v vocabulary, err error) {
	if source == nil {
		return v, nil
	}
	model, err := source.Model(ctx)
	if err != nil {
		return v, err
	}
	fluents, err := model.Fluents(ctx)
	for _, f := range fluents {
		v.fluents = append(v.fluents, f.Name)
	}
	v.actions = model.Alphabet()
	return v, err
}

func (v vocabulary) all() []string { return slices.Concat(v.actions, v.fluents) }

// with also lists the names that a text of rules declares.
func (v vocabulary) with(sketch *core.RuleSketch) []string {
	return slices.Concat(v.all(), sketch.Events(), sketch.Ghosts(), sketch.Fluents())
}

func (v vocabulary) fluentsAmong(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Contains(v.fluents, name) })
}

// declareIn declares the new names of a text that the model has or, with no model, that look like no slip.
// Any other is left as a fault.
func (v vocabulary) declareIn(sketch *core.RuleSketch) string {
	known := v.all()
	names := slices.DeleteFunc(sketch.Undeclared(), func(name string) bool {
		return !slices.Contains(known, name) && (len(known) > 0 || sketch.IsSlip(name))
	})
	return sketch.Declare(names, nil, v.fluentsAmong(names))
}
