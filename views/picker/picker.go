// Package picker is a file dialog that gives a path and touches no file. Fyne's
// own empties the chosen file before its caller hears of it, which rules out an
// atomic save. It imports Fyne and parts.
package picker

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/parts"
)

// Request describes what to pick.
type Request struct {
	Title, Folder string
	// Extensions, with their dots, choose the files that are listed.
	Extensions []string
	// Suggestion is the name to save under. If it is "", an existing file is wanted.
	Suggestion string
	Picked     func(path string)
}

type picker struct {
	Request
	window        fyne.Window
	dialog        dialog.Dialog
	list          *parts.List
	name          *parts.Field
	place, remark *widget.Label
	all           *widget.Check
	entries       []entry
}

type entry struct {
	name   string
	folder bool
}

// Show opens our own dialog.
func Show(window fyne.Window, request Request) {
	p := &picker{Request: request, window: window, list: parts.NewList(), place: parts.OneLine(), remark: parts.OneLine()}
	p.remark.Importance = widget.DangerImportance
	p.name = parts.NewField("A name, or a whole path", p.submit, nil)
	p.name.Step = p.step
	p.name.SetText(request.Suggestion)
	p.name.OnChanged = func(string) { p.showEntries() }
	p.all = widget.NewCheck("All files", func(bool) { p.enter(p.Folder) })
	p.all.Hidden = len(request.Extensions) == 0
	confirm := parts.Answer{Label: "Open", Run: p.submit, Stays: true}
	if p.Suggestion != "" {
		confirm.Label = "Save"
	}
	p.dialog = parts.Dialog(window, request.Title, parts.Sized(50, 32, p.content()), confirm)
	p.enter(request.Folder)
	p.name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (p *picker) content() fyne.CanvasObject {
	tools := container.NewHBox(p.all)
	if p.Suggestion != "" {
		tools.Add(parts.Quiet("New folder", theme.FolderNewIcon(), p.newFolder))
	}
	moves := container.NewHBox(
		parts.Quiet("Up", theme.MoveUpIcon(), func() { p.enter(filepath.Dir(p.Folder)) }),
		parts.Quiet("Home", theme.HomeIcon(), func() { p.enter(home()) }))
	top := container.NewVBox(parts.Across(moves, p.place, tools), widget.NewSeparator())
	return parts.Down(top, p.list, container.NewVBox(p.name, p.remark))
}

func home() string {
	folder, _ := os.UserHomeDir()
	return cmp.Or(folder, ".")
}

func (p *picker) enter(folder string) {
	defer p.window.Canvas().Focus(p.name)
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	found, err := os.ReadDir(folder)
	if err != nil {
		p.refuse(folder, err)
		return
	}
	p.Folder, p.entries = folder, nil
	for _, f := range found {
		e := entry{f.Name(), f.IsDir() || f.Type()&fs.ModeSymlink != 0 && isFolder(filepath.Join(folder, f.Name()))}
		wanted := e.folder || len(p.Extensions) == 0 || slices.Contains(p.Extensions, strings.ToLower(filepath.Ext(e.name)))
		if p.all.Checked || wanted && !strings.HasPrefix(e.name, ".") {
			p.entries = append(p.entries, e)
		}
	}
	slices.SortFunc(p.entries, func(a, b entry) int { return cmp.Compare(a.sortKey(), b.sortKey()) })
	p.place.SetText(folder)
	p.remark.SetText("")
	p.showEntries()
	p.list.ScrollToTop()
}

// sortKey puts folders first.
func (e entry) sortKey() string {
	if e.folder {
		return "0" + strings.ToLower(e.name)
	}
	return "1" + strings.ToLower(e.name)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (p *picker) showEntries() {
	items := make([]parts.Item, len(p.entries))
	for i, e := range p.entries {
		icon := theme.DocumentIcon()
		if e.folder {
			icon = theme.NewPrimaryThemedResource(theme.FolderIcon())
		}
		items[i] = parts.Item{Text: e.name, Icon: icon, Selected: e.name == p.name.Text, Tapped: func() { p.tapped(e) }}
	}
	if len(items) == 0 {
		items = []parts.Item{{Text: "This folder has no files of that kind.", Faded: true}}
	}
	p.list.SetItems(items)
}

// step puts the name of another entry in the field, so that Enter takes it or enters it.
func (p *picker) step(by int) {
	if len(p.entries) == 0 {
		return
	}
	at := slices.IndexFunc(p.entries, func(e entry) bool { return e.name == p.name.Text })
	if at < 0 {
		// The first step goes to the first name that begins as typed.
		typed := strings.ToLower(p.name.Text)
		begins := func(e entry) bool { return strings.HasPrefix(strings.ToLower(e.name), typed) }
		at, by = slices.IndexFunc(p.entries, begins), 0
	}
	at = min(max(at+by, 0), len(p.entries)-1)
	p.name.SetText(p.entries[at].name)
	p.name.TypedShortcut(&fyne.ShortcutSelectAll{})
	p.list.Reveal(at)
}

// tapped enters a folder. A file is chosen by the first tap and taken by the second.
func (p *picker) tapped(e entry) {
	switch {
	case e.folder:
		p.enter(filepath.Join(p.Folder, e.name))
	case e.name == p.name.Text:
		p.submit()
	default:
		p.name.SetText(e.name)
		p.window.Canvas().Focus(p.name)
	}
}

func (p *picker) typedPath() string {
	name := p.name.Text
	if name == "~" || strings.HasPrefix(name, "~/") {
		name = home() + name[1:]
	}
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(p.Folder, name)
}

func (p *picker) submit() {
	path := p.typedPath()
	if isFolder(path) {
		p.name.SetText(p.Suggestion)
		p.enter(path)
		return
	}
	_, err := os.Stat(path)
	if err != nil && filepath.Ext(path) == "" {
		path += p.impliedExtension(path)
		_, err = os.Stat(path)
	}
	switch saving := p.Suggestion != ""; {
	case !saving && err != nil:
		p.refuse(path, err)
	case saving && err == nil:
		askToReplace(p.window, path, func() { p.finish(path) })
	case saving && !isFolder(filepath.Dir(path)):
		p.remark.SetText("There is no folder " + filepath.Dir(path))
	default:
		p.finish(path)
	}
}

// impliedExtension is that of the suggestion, or when opening that of a file that is there.
func (p *picker) impliedExtension(path string) string {
	for _, extension := range p.Extensions {
		if _, err := os.Stat(path + extension); err == nil && p.Suggestion == "" {
			return extension
		}
	}
	return filepath.Ext(p.Suggestion)
}

func (p *picker) finish(path string) {
	p.dialog.Hide()
	p.Picked(path)
}

func (p *picker) refuse(path string, err error) {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	p.remark.SetText(fmt.Sprintf("%s: %v", filepath.Base(path), err))
}

func (p *picker) newFolder() {
	parts.Prompt(p.window, "New folder", "Its name", func(name string) {
		path := filepath.Join(p.Folder, name)
		if err := os.Mkdir(path, 0o777); err != nil {
			p.refuse(path, err)
			return
		}
		p.enter(path)
	})
}
