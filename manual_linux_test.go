//go:build !headless

package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"mayhap/core"
	"mayhap/lang/fsp"
	"mayhap/lang/source"
)

// These tests follow each page of the manual as a reader would, in an empty folder. The first line of
// a listing says what the reader does with it:
//
//	fsp                 reads it, so it must compile as it stands; likewise dmts, mc2, fvs and hoa
//	fsp door.lts        saves it under that name
//	fsp from bank.lts   finds it in that example
//	fsp into bank.lts   adds it to that file, in place of any definitions of the same names
//	console             runs each line that starts with "$ ", and sees the lines under it
//	console clone       does so in a clone of the project
//	text, ebnf, lua     reads it; likewise result, which the tests of the window hold to its Results
//
// A line of "…" stands for any output. A command that shows none must end with status 0, or with the
// status of the verdict that starts its comment.

type page struct{ path, text string }

type listing struct {
	words []string
	text  string
}

var fenced = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")

func manualPages(t *testing.T) []page {
	paths, err := filepath.Glob("docs/*.md")
	if err != nil || len(paths) == 0 {
		t.Fatalf("the manual has %d pages: %v", len(paths), err)
	}
	var pages []page
	for _, path := range append(paths, "README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages = append(pages, page{path, string(text)})
	}
	return pages
}

func (p page) listings() []listing {
	var all []listing
	for _, match := range fenced.FindAllStringSubmatch(p.text, -1) {
		all = append(all, listing{strings.Fields(match[1]), match[2]})
	}
	return all
}

// quotations gives what the page's prose has between backquotes.
func (p page) quotations() []string {
	var all []string
	for _, match := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(fenced.ReplaceAllString(p.text, ""), -1) {
		all = append(all, match[1])
	}
	return all
}

// reader is a user who has mayhap on the path.
type reader struct{ user }

func newReader(t *testing.T) reader {
	r := reader{user{t, t.TempDir()}}
	r.run(`mkdir bin && ln -s "$mayhap" bin/mayhap && ln -s "$mayhap" bin/mayhap-headless`, 0)
	return r
}

func TestTheManualsListingsCompileAndItsCommandsRun(t *testing.T) {
	for _, p := range manualPages(t) {
		t.Run(filepath.Base(p.path), func(t *testing.T) {
			t.Parallel()
			r := newReader(t)
			for _, l := range p.listings() {
				r.follow(l)
			}
		})
	}
}

func (r reader) follow(l listing) {
	if len(l.words) == 0 {
		r.t.Fatalf("this listing names no language:\n%s", l.text)
	}
	switch language, rest := l.words[0], l.words[1:]; language {
	case "text", "result", "ebnf", "lua":
	case "console":
		r.typeCommands(l.text, slices.Contains(rest, "clone"))
	case "fsp", "dmts", "mc2", "fvs", "hoa":
		r.compile(r.keep(language, rest, l.text))
	default:
		r.t.Errorf("a listing is in the unknown language %s", language)
	}
}

// keep does with a model's listing what its first line says, and gives the name of the file that then holds it.
func (r reader) keep(language string, how []string, text string) string {
	if len(how) == 0 {
		how = []string{"listing." + language}
	}
	name := how[len(how)-1]
	switch how[0] {
	case "from":
		r.run(`"$mayhap" examples -o shipped`, 0)
		name = filepath.Join("shipped", name)
		for line := range strings.Lines(text) {
			if !strings.Contains(withoutSpaces(r.read(name)), withoutSpaces(line)) {
				r.t.Errorf("%s does not have the line %q", name, line)
			}
		}
	case "into":
		r.write(name, r.withoutDefinitionsOf(r.read(name), text)+"\n"+text)
	default:
		r.write(name, text)
	}
	return name
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func (r reader) withoutDefinitionsOf(text, newer string) string {
	declarations := func(text string) []fsp.Decl {
		file, err := fsp.Parse(source.New("", text), nil)
		r.must(err)
		return file.Decls
	}
	isRedefined := map[string]bool{}
	for _, decl := range declarations(newer) {
		isRedefined[decl.Head().Name.Text] = true
	}
	for _, decl := range slices.Backward(declarations(text)) {
		if head := decl.Head(); isRedefined[head.Name.Text] {
			text = text[:head.Span.Start] + text[head.Span.End:]
		}
	}
	return text
}

func (r reader) compile(name string) {
	ctx := r.t.Context()
	doc, err := core.Parse(ctx, core.NewFile(filepath.Join(r.home, name), r.read(name)), core.Options{})
	r.must(err)
	found, err := doc.Diagnostics(ctx)
	if err := errors.Join(err, found.Err()); err != nil {
		r.t.Errorf("%v, in\n%s", err, r.read(name))
	}
	for _, target := range doc.Targets() {
		// An unrealizable problem and an inconsistent merge are verdicts, and no faults of the text.
		_, err := doc.Model(ctx, target)
		_, isUnrealizable := core.UnrealizableOf(err)
		_, isInconsistent := core.InconsistencyOf(err)
		if err != nil && !isUnrealizable && !isInconsistent {
			r.t.Errorf("%s: %v", target, err)
		}
	}
}

func (r reader) typeCommands(session string, inClone bool) {
	commands := strings.Split("\n"+session, "\n$ ")
	if commands[0] != "" {
		r.t.Errorf("this session does not start with a command:\n%s", session)
	}
	for _, command := range commands[1:] {
		line, shown, _ := strings.Cut(command, "\n")
		if !r.canRun(line) {
			return
		}
		r.typeCommand(line, strings.TrimSpace(shown), inClone)
	}
}

// canRun reports whether the programs that a line needs are installed.
func (r reader) canRun(line string) bool {
	for _, program := range []string{"spin", "spins", "cc", "mpirun"} {
		if _, err := exec.LookPath(program); err != nil && slices.Contains(strings.Fields(line), program) {
			r.t.Logf("%s is not installed, so the session stops before: %s", program, line)
			return false
		}
	}
	return true
}

func (r reader) typeCommand(line, shown string, inClone bool) {
	if target, isMake := strings.CutPrefix(line, "make "); isMake {
		r.findMakeTarget(strings.Fields(target)[0])
		return
	}
	cmd := r.shell(`PATH="$HOME/bin:$PATH"; ` + line)
	cmd.Env = append(cmd.Env,
		"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1", "OMPI_MCA_rmaps_base_oversubscribe=1")
	if inClone {
		// Go needs the real home, for its caches.
		cmd = r.shell(line)
		cmd.Dir = "."
		cmd.Env = append(os.Environ(), asProgram+"=1", "PATH="+filepath.Join(r.home, "bin")+":"+os.Getenv("PATH"))
	}
	output, err := cmd.CombinedOutput()
	if shown != "" {
		if !showsAs(shown).MatchString(strings.TrimSpace(string(output)) + "\n") {
			r.t.Errorf("%s prints\n%.3000s\nand the manual shows\n%s", line, output, shown)
		}
		return
	}
	_, comment, _ := strings.Cut(line, " # ")
	verdict := regexp.MustCompile(`^\w*`).FindString(comment)
	if want := map[string]int{"false": 1, "maybe": 3}[verdict]; cmd.ProcessState.ExitCode() != want {
		r.t.Errorf("%s does not end with status %d: %v\n%.3000s", line, want, err, output)
	}
}

// findMakeTarget stands in for running make, whose targets build this program and run these tests.
func (r reader) findMakeTarget(target string) {
	makefile, err := os.ReadFile("Makefile")
	r.must(err)
	if !strings.Contains(string(makefile), "\n"+target+":") {
		r.t.Errorf("the Makefile has no target %s", target)
	}
}

func showsAs(shown string) *regexp.Regexp {
	pattern := "(?s)^"
	for line := range strings.Lines(shown + "\n") {
		if strings.TrimSpace(line) == "…" {
			pattern += `(?:.*\n)?`
		} else {
			pattern += regexp.QuoteMeta(line)
		}
	}
	return regexp.MustCompile(pattern + "$")
}

// A command in a sentence has placeholders, so it is asked for its help, which needs all its flags to exist.
func TestTheCommandsAndFlagsInTheManualsSentencesExist(t *testing.T) {
	r := newReader(t)
	flags, err := os.ReadFile("app/cli/testdata/flags.txt")
	r.must(err)
	known := strings.Fields(string(flags) + r.run(`"$mayhap" --help`, 0)) // which adds --help and --version
	ofOtherPrograms := []string{"--mca", "--bind-to", "--flag"}
	command := regexp.MustCompile(`^mayhap ((?:scenario )?[a-z]+)`)
	flag := regexp.MustCompile(`(?:^|[ \[])(--[a-z][a-zA-Z-]*)`)
	isTried := map[string]bool{}
	for _, p := range manualPages(t) {
		for _, quoted := range p.quotations() {
			var named []string
			for _, match := range flag.FindAllStringSubmatch(quoted, -1) {
				named = append(named, match[1])
			}
			switch match := command.FindStringSubmatch(quoted); {
			case isTried[quoted]:
			case match != nil && match[1] != "help":
				r.run(`"$mayhap" `+match[1]+" --help", 0, append(named, "mayhap "+match[1])...)
			case strings.HasPrefix(quoted, "--"):
				for _, name := range named {
					if !slices.Contains(known, name) && !slices.Contains(ofOtherPrograms, name) {
						t.Errorf("%s names the flag %s, which no command has", p.path, name)
					}
				}
			}
			isTried[quoted] = true
		}
	}
}

func TestTheReadmeLeadsToEveryPageAndItsLinksLeadSomewhere(t *testing.T) {
	pages := manualPages(t)
	readme := pages[len(pages)-1]
	for _, p := range pages[:len(pages)-1] {
		if !strings.Contains(readme.text, "("+p.path+")") {
			t.Errorf("the README does not lead to %s", p.path)
		}
	}
	links := regexp.MustCompile(`\]\(([^)#]+)(?:#([^)]+))?\)`)
	for _, link := range links.FindAllStringSubmatch(fenced.ReplaceAllString(readme.text, ""), -1) {
		text, err := os.ReadFile(link[1])
		heading := regexp.MustCompile(`(?im)^#+ ` + strings.ReplaceAll(link[2], "-", `\W+`))
		if err != nil || link[2] != "" && !heading.Match(text) {
			t.Errorf("the README's link %s leads nowhere", link[0])
		}
	}
}
