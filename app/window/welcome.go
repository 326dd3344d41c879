package window

import (
	"image/color"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"mayhap/assets"
	"mayhap/core"
	"mayhap/examples"
	"mayhap/views/host"
	"mayhap/views/parts"
)

const (
	// The welcome page shows the head of each list. The menus have the rest.
	welcomeExamples = 6
	firstExample    = "dining.lts"
	welcomeRecent   = 6
	// welcomeWidth is in ems.
	welcomeWidth = 84
)

// welcomePage fills the window while no file is open.
type welcomePage struct {
	start   *fyne.Container
	content fyne.CanvasObject
}

func (p *welcomePage) build(w *window) fyne.CanvasObject {
	icon := canvas.NewImageFromResource(assets.Icon())
	icon.FillMode = canvas.ImageFillContain
	icon.SetMinSize(fyne.NewSquareSize(5.5 * theme.TextSize()))
	name := &widget.Label{Text: "Mayhap", TextStyle: fyne.TextStyle{Bold: true}, SizeName: theme.SizeNameHeadingText}
	lines := widget.NewLabel("Write or draw a behaviour model, even a partial one. " +
		"Ask a question, and get true, false or maybe,\n" +
		"with evidence that you can replay. Begin with A first hour, or with an example.")
	head := container.NewHBox(icon, container.New(layout.NewCustomPaddedVBoxLayout(-2*theme.InnerPadding()), name, lines))

	p.start = container.New(layout.NewCustomPaddedVBoxLayout(1))
	gap := 4 * theme.InnerPadding()
	links := container.New(layout.NewCustomPaddedLayout(0, 0, 0, gap), parts.AtLeast(15, p.start))
	body := parts.Across(links, exampleCards(w), nil)
	page := container.New(layout.NewCustomPaddedVBoxLayout(gap), head, body)
	p.content = parts.OnPaper(container.NewScroll(container.New(centred(welcomeWidth), container.NewPadded(page))))
	p.content.Hide()
	return p.content
}

// centred gives its one object a width in ems, or all that there is if that is less.
type centred float32

func (centred) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (ems centred) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width, height := min(float32(ems)*theme.TextSize(), size.Width), objects[0].MinSize().Height
	parts.Put(objects[0], (size.Width-width)/2, (size.Height-height)/2, width, height)
}

func exampleCards(w *window) fyne.CanvasObject {
	cards, arrow := container.NewGridWithColumns(3), theme.NewPrimaryThemedResource(theme.NavigateNextIcon())
	for _, topic := range exampleTopics() {
		heading := parts.NewRow(parts.Item{Text: topic[0].Topic, Heading: true})
		rows := container.New(layout.NewCustomPaddedVBoxLayout(1), heading)
		for _, example := range topic[:min(len(topic), welcomeExamples)] {
			subject, _, _ := strings.Cut(strings.Replace(example.Title, ",", ":", 1), ":")
			rows.Add(parts.NewRow(parts.Item{Text: subject, Icon: arrow, Tapped: func() { w.openExample(example) }}))
		}
		pad := theme.InnerPadding()
		card := parts.On(func(p assets.Palette) color.Color { return p.Panel }, pad,
			container.New(layout.NewCustomPaddedLayout(pad, pad, pad, pad), rows))
		cards.Add(container.NewPadded(card))
	}
	return container.NewVBox(cards)
}

// exampleTopics puts the example that makes the best first verdict at the head.
// Among rules it leaves out the models that they are about, which open with them.
func exampleTopics() [][]examples.Example {
	var topics [][]examples.Example
	for _, example := range examples.All() {
		if len(topics) == 0 || topics[len(topics)-1][0].Topic != example.Topic {
			topics = append(topics, nil)
		}
		if topic := &topics[len(topics)-1]; example.File == firstExample {
			*topic = slices.Insert(*topic, 0, example)
		} else {
			*topic = append(*topic, example)
		}
	}
	isModel := func(e examples.Example) bool { return filepath.Ext(e.File) != core.FVS.Extension() }
	for i, topic := range topics {
		if rules := slices.DeleteFunc(slices.Clone(topic), isModel); len(rules) > 0 {
			topics[i] = rules
		}
	}
	return topics
}

// fill lists the ways to start, which depend on the features and the recent files.
func (p *welcomePage) fill(w *window) {
	items := []parts.Item{
		{Text: "Start", Heading: true},
		{Text: firstHourTitle, Icon: theme.MediaPlayIcon(), Selected: true, Tapped: w.openLesson},
	}
	link := func(id host.CommandID, icon fyne.Resource) {
		if c, ok := w.command(id); ok {
			items = append(items, parts.Item{Text: c.Label, Icon: icon, Tapped: c.Run})
		}
	}
	link(host.NewModel, theme.DocumentIcon())
	link(host.NewSketch, theme.DocumentCreateIcon())
	link(host.NewScenario, theme.DocumentCreateIcon())
	link(host.Open, theme.FolderOpenIcon())
	link(host.Compare, assets.CompareIcon())
	link(host.Tutorial, theme.HelpIcon())
	link(host.Manual, theme.HelpIcon())
	recent := w.settings.Recent()
	if len(recent) > 0 {
		items = append(items, parts.Item{}, parts.Item{Text: "Recent", Heading: true})
	}
	for _, path := range recent[:min(len(recent), welcomeRecent)] {
		open := func() { w.openPaths(path) }
		items = append(items, parts.Item{Text: filepath.Base(path), Icon: theme.HistoryIcon(), Tapped: open})
	}
	p.start.Objects = nil
	for _, item := range items {
		p.start.Add(parts.NewRow(item))
	}
	p.content.Refresh()
}
