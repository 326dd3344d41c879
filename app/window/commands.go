package window

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"mayhap/views/host"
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
			items = append(items, w.menuItems(group, true, &look)...)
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

func (w *window) menuItems(commands []host.Command, enabled bool, look *strings.Builder) []*fyne.MenuItem {
	var items []*fyne.MenuItem
	for _, c := range commands {
		live := liveCommand{c, enabled && c.IsEnabled(w.Current())}
		index := len(w.commands.live)
		w.commands.live = append(w.commands.live, live)
		item := &fyne.MenuItem{
			Label: c.Label, Shortcut: c.Shortcut, Disabled: !live.enabled,
			Checked: c.Checked != nil && c.Checked(), IsQuit: c.ID == host.Quit,
		}
		fmt.Fprintln(look, c.Label, item.Disabled, item.Checked, len(c.Items))
		if len(c.Items) > 0 {
			item.ChildMenu = fyne.NewMenu("", w.menuItems(c.Items, live.enabled, look)...)
		} else {
			item.Action = func() { w.runCommand(w.commands.live[index]) }
		}
		items = append(items, item)
	}
	return items
}

// runCommand has its own guards, because Fyne fires the shortcut of a disabled item, and under a dialog too.
func (w *window) runCommand(c liveCommand) {
	_, custom := c.Shortcut.(*desktop.CustomShortcut)
	if !c.enabled || custom && w.win.Canvas().Overlays().Top() != nil {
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

// functionKeys need no modifier, and so cannot be menu shortcuts.
var functionKeys = map[fyne.KeyName]host.CommandID{
	fyne.KeyF1:  host.Manual,
	fyne.KeyF3:  host.FindNext,
	fyne.KeyF5:  host.CheckAll,
	fyne.KeyF8:  host.NextProblem,
	fyne.KeyF11: host.FullScreen,
}

// plainKey serves Escape and the function keys.
func (w *window) plainKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		w.frame.find.Close()
	} else if c, ok := w.command(functionKeys[key.Name]); ok {
		w.runCommand(c)
	}
}

// editCommand sends a standard shortcut to the widget that has the keyboard, or else to the text.
func (w *window) editCommand(label string, shortcut fyne.Shortcut) host.Command {
	return host.Command{Label: label, Shortcut: shortcut, Run: func() {
		if focused, ok := w.win.Canvas().Focused().(fyne.Shortcutable); ok {
			focused.TypedShortcut(shortcut)
		} else if w.textIsUncovered() {
			w.front.promptly(func() { w.front.editor.TypedShortcut(shortcut) })
		}
	}}
}

// showEditMenu shows the text's own menu.
func (w *window) showEditMenu(at fyne.Position) {
	menu := fyne.NewMenu("")
	for _, id := range []host.CommandID{host.Cut, host.Copy, host.Paste, host.GoToDefinition, host.ToggleComment} {
		if c, ok := w.command(id); ok {
			run := func() { w.runCommand(c) }
			menu.Items = append(menu.Items, &fyne.MenuItem{Label: c.Label, Shortcut: c.Shortcut, Action: run})
		}
	}
	widget.ShowPopUpMenuAtPosition(menu, w.win.Canvas(), at)
}
