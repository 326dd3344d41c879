// Package help shows a manual of Markdown pages. It imports Fyne, assets and parts.
package help

import (
	"io/fs"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"mayhap/views/parts"
)

// Browser is a table of contents, which can be searched, beside the page on show.
type Browser struct {
	// Content is what to put in a window.
	Content fyne.CanvasObject

	typesetter
	pages  []page
	shown  int // -1 before the first
	search *parts.Field
	list   *parts.List
	body   *fyne.Container
	scroll *container.Scroll
}

// New reads the pages, of which those named in first lead the list.
func New(manual fs.FS, first ...string) *Browser {
	b := &Browser{pages: readPages(manual, first), shown: -1, list: parts.NewList(), body: parts.Column()}
	b.typesetter = typesetter{manual: manual, follow: b.Open}
	b.search = parts.NewField("Search the manual", b.openFirstFound, func() { b.search.SetText("") })
	b.search.OnChanged = func(string) { b.showContents() }
	pad := 3 * theme.InnerPadding()
	b.scroll = container.NewVScroll(container.New(layout.NewCustomPaddedLayout(pad/2, pad, pad, pad), b.body))
	side := container.NewPadded(parts.Down(b.search, b.list, nil))
	b.Content = parts.Across(parts.AtLeast(21, side), parts.OnPaper(b.scroll), nil)
	return b
}

// Search is the field for the keyboard.
func (b *Browser) Search() fyne.Focusable { return b.search }

// Open follows a link such as "fsp.md", "fsp.md#ranges" or "#ranges". One that leads out of the manual does nothing.
func (b *Browser) Open(link string) {
	file, fragment, _ := strings.Cut(link, "#")
	index := b.shown
	if file != "" {
		index = b.pageNamed(file)
	}
	if index < 0 {
		return
	}
	named := func(k block) bool { return k.kind == headingBlock && anchor(k.heading()) == fragment }
	b.show(index, max(slices.IndexFunc(b.pages[index].blocks, named), 0))
}

func (b *Browser) pageNamed(file string) int {
	return slices.IndexFunc(b.pages, func(p page) bool { return p.file == file })
}

func (b *Browser) show(index, block int) {
	if index != b.shown {
		b.shown = index
		b.fill(b.body, b.pages[index].blocks)
		b.scroll.Refresh()
		b.showContents()
	}
	if block == 0 {
		b.scroll.ScrollToTop()
	} else {
		b.scroll.ScrollToOffset(fyne.NewPos(0, b.body.Objects[block].Position().Y))
	}
}

// showContents lists the pages and the sections of the one on show, or else the sections that the search finds.
func (b *Browser) showContents() {
	query := strings.TrimSpace(b.search.Text)
	var items []parts.Item
	for i, p := range b.pages {
		sections := p.sections(query)
		if len(sections) == 0 {
			continue
		}
		open := func() { b.show(i, sections[0].block) }
		items = append(items, parts.Item{Text: p.title, Selected: i == b.shown, Tapped: open})
		for _, s := range sections {
			if s.heading != p.title && (query != "" || i == b.shown) {
				items = append(items, parts.Item{Text: "    " + s.heading, Faded: true, Tapped: func() { b.show(i, s.block) }})
			}
		}
	}
	if len(items) == 0 {
		items = []parts.Item{{Text: "No page has those words.", Faded: true}}
	}
	b.list.SetItems(items)
}

func (b *Browser) openFirstFound() {
	if open := b.list.Items()[0].Tapped; open != nil {
		open()
	}
}
