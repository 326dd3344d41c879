package window

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
	"mayhap/views/keys"
)

// commandSet turns the commands into menus and toolbar buttons.
type commandSet struct {
	groups []commandGroup
	// live is every command as last listed. Menu items refer to it by index, so
	// they need rebuilding only when their look changes, and not under an open menu at each reading.
	live []liveCommand
	look string
}

type commandGroup struct {
	menu host.Menu
	list func(host.File) []host.Command
}

type liveCommand struct {
	host.Command
	enabled bool
	// menu is the way to the command, such as "File > Export model".
	menu string
}

func (w *window) AddCommands(menu host.Menu, commands ...host.Command) {
	w.AddCommandsFor(menu, func(host.File) []host.Command { return commands })
}

func (w *window) AddCommandsFor(menu host.Menu, list func(host.File) []host.Command) {
	w.commands.groups = append(w.commands.groups, commandGroup{menu, list})
}

// listed gives the groups of a menu that have commands for a file.
func (s *commandSet) listed(menu host.Menu, current host.File) [][]host.Command {
	var groups [][]host.Command
	for _, group := range s.groups {
		if group.menu != menu {
			continue
		}
		if commands := group.list(current); len(commands) > 0 {
			groups = append(groups, commands)
		}
	}
	return groups
}

// addPart gives the commands of a part of the File menu their place in it, as one group.
func (w *window) addPart(part host.Menu) {
	w.AddCommandsFor(host.FileMenu, func(current host.File) []host.Command {
		return slices.Concat(w.commands.listed(part, current)...)
	})
}

func (w *window) showCommands() {
	s := &w.commands
	s.live = nil
	var look strings.Builder
	var menus []*fyne.Menu
	for _, name := range []host.Menu{
		host.FileMenu, host.EditMenu, host.BuildMenu, host.CheckMenu, host.ModelMenu, host.ScenarioMenu,
		examplesMenu, host.ViewMenu, host.HelpMenu,
	} {
		var items []*fyne.MenuItem
		for _, group := range s.listed(name, w.Current()) {
			if len(items) > 0 {
				items = append(items, fyne.NewMenuItemSeparator())
			}
			items = append(items, w.menuItems(group, string(name), true, &look)...)
		}
		if len(items) > 0 {
			menus = append(menus, fyne.NewMenu(string(name), items...))
		}
	}
	if look.String() != s.look {
		s.look = look.String()
		w.win.SetMainMenu(fyne.NewMainMenu(menus...))
		w.showToolbarCommands()
	}
}

func (w *window) menuItems(commands []host.Command, menu string, enabled bool, look *strings.Builder) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range commands {
		live := liveCommand{c, enabled && c.IsEnabled(w.Current()), menu}
		index := len(w.commands.live)
		w.commands.live = append(w.commands.live, live)
		item := &fyne.MenuItem{
			Label: c.Label, Shortcut: menuShortcut(c), Disabled: !live.enabled,
			Checked: c.Checked != nil && c.Checked(), IsQuit: c.ID == host.Quit,
		}
		fmt.Fprintln(look, c.Label, item.Disabled, item.Checked, len(c.Items))
		if len(c.Items) > 0 {
			item.ChildMenu = fyne.NewMenu("", w.menuItems(c.Items, menu+" > "+c.Label, live.enabled, look)...)
		} else {
			item.Action = func() { w.runCommand(w.commands.live[index]) }
		}
		items = append(items, item)
	}
	return items
}

// runCommand has its own guards, because Fyne fires the shortcut of a disabled item, and under a dialog too.
func (w *window) runCommand(c liveCommand) {
	if !c.enabled || c.Shortcut != nil && !isStandard(c.Command) && w.win.Canvas().Overlays().Top() != nil {
		return
	}
	c.Run()
	w.showCommands()
}

// command finds an enabled command.
func (w *window) command(id host.CommandID) (liveCommand, bool) {
	i := slices.IndexFunc(w.commands.live, func(c liveCommand) bool { return c.ID == id && c.enabled })
	if id == 0 || i < 0 {
		return liveCommand{}, false
	}
	return w.commands.live[i], true
}

// functionKeys are second keys of the commands that have an identifier.
var functionKeys = map[fyne.KeyName]host.CommandID{
	fyne.KeyF1:  host.Manual,
	fyne.KeyF3:  host.FindNext,
	fyne.KeyF5:  host.CheckAll,
	fyne.KeyF8:  host.NextProblem,
	fyne.KeyF11: host.FullScreen,
	fyne.KeyF12: host.GoToDefinition,
}

// chordsOf lists the keys of a command on a system, first the one that its menu shows.
func chordsOf(c host.Command, system string) []keys.Chord {
	var chords []keys.Chord
	for _, shortcut := range []fyne.Shortcut{c.Shortcut, c.OtherKey} {
		if chord, ok := keys.ChordOf(shortcut); ok {
			chords = append(chords, chord.On(system))
		}
	}
	for key, id := range functionKeys {
		if id == c.ID {
			chords = append(chords, keys.Chord{Key: key}.On(system))
		}
	}
	return chords
}

// menuShortcut is what a command's menu item shows, or nil.
func menuShortcut(c host.Command) fyne.Shortcut {
	chords := chordsOf(c, runtime.GOOS)
	if len(chords) == 0 || isStandard(c) {
		return c.Shortcut
	}
	return chords[0].Shortcut()
}

// isStandard reports whether a command is one such as Copy, which works in a dialog's field too.
func isStandard(c host.Command) bool {
	_, isCustom := c.Shortcut.(*desktop.CustomShortcut)
	return c.Shortcut != nil && !isCustom
}

// runChord reports whether a chord is a command's, and runs that if it is enabled. A dialog keeps its keys.
func (w *window) runChord(chord keys.Chord) bool {
	isCovered := w.win.Canvas().Overlays().Top() != nil
	for _, c := range w.commands.live {
		if slices.Contains(chordsOf(c.Command, runtime.GOOS), chord) && (!isCovered || isStandard(c.Command)) {
			w.runCommand(c)
			return true
		}
	}
	return false
}

// editCommand sends a standard shortcut to the widget that has the keyboard. If that has no use for any, the text
// gets it, but never so that a key which was meant for a list or a button cuts or pastes there.
func (w *window) editCommand(label string, shortcut fyne.Shortcut) host.Command {
	return host.Command{Label: label, Shortcut: shortcut, Run: func() {
		focused := w.win.Canvas().Focused()
		if taker, ok := focused.(fyne.Shortcutable); ok {
			taker.TypedShortcut(shortcut)
		} else if focused == nil || isAboutWholeFile(shortcut) {
			w.sendToText(shortcut)
		}
	}}
}

func (w *window) sendToText(shortcut fyne.Shortcut) {
	if w.textIsUncovered() {
		w.front.promptly(func() { w.front.editor.TypedShortcut(shortcut) })
	}
}

func isAboutWholeFile(shortcut fyne.Shortcut) bool {
	switch shortcut.(type) {
	case *fyne.ShortcutUndo, *fyne.ShortcutRedo:
		return true
	}
	return false
}

// showEditMenu shows the text's own menu.
func (w *window) showEditMenu(at fyne.Position) {
	menu := fyne.NewMenu("")
	for _, id := range []host.CommandID{
		host.Cut, host.Copy, host.Paste, host.GoToDefinition, host.FindUses, host.Rename, host.FixSpelling,
		host.ToggleComment,
	} {
		if c, ok := w.command(id); ok {
			item := &fyne.MenuItem{Label: c.Label, Shortcut: menuShortcut(c.Command), Action: func() { w.runCommand(c) }}
			menu.Items = append(menu.Items, item)
		}
	}
	widget.ShowPopUpMenuAtPosition(menu, w.win.Canvas(), at)
}
