package web

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// listen handles an event of the window at once, for as long as the page lives.
func listen(event string, handle func(event app.Value)) {
	app.Window().Call("addEventListener", event, app.FuncOf(func(_ app.Value, args []app.Value) any {
		handle(args[0])
		return nil
	}))
}

func document() app.Value { return app.Window().Get("document") }

func focus(element app.Value) {
	if element.Truthy() {
		element.Call("focus", map[string]any{"preventScroll": true})
	}
}

// indexIn returns the place of an element in a browser's list, or -1.
func indexIn(list, element app.Value) int {
	return app.Window().Get("Array").Call("from", list).Call("indexOf", element).Int()
}

// above returns an attribute of the event's target, or of its nearest ancestor that has it.
func above(event app.Event, attribute string) (value string, found bool) {
	element := event.Get("target").Call("closest", "["+attribute+"]")
	if !element.Truthy() {
		return "", false
	}
	return element.Call("getAttribute", attribute).String(), true
}

// commanded reports whether Ctrl, or a Mac's Command, is down.
func commanded(event app.Value) bool {
	return (event.Get("ctrlKey").Truthy() || event.Get("metaKey").Truthy()) && !event.Get("altKey").Truthy()
}

func download(name string, content []byte) {
	window := app.Window()
	bytes := window.Get("Uint8Array").New(len(content))
	app.CopyBytesToJS(bytes, content)
	blob := window.Get("Blob").New(window.Get("Array").Call("of", bytes), map[string]any{"type": "application/octet-stream"})
	url := window.Get("URL").Call("createObjectURL", blob)
	link := document().Call("createElement", "a")
	link.Set("href", url)
	link.Set("download", name)
	link.Call("click")
	time.AfterFunc(time.Minute, func() { window.Get("URL").Call("revokeObjectURL", url) })
}

// storage is a store.Storage over the window's property of that name.
type storage string

func (s storage) area() app.Value { return app.Window().Get(string(s)) }

func (s storage) Keys() (keys []string) {
	for k := range s.area().Get("length").Int() {
		keys = append(keys, s.area().Call("key", k).String())
	}
	return keys
}

func (s storage) Get(key string) string {
	if value := s.area().Call("getItem", key); value.Truthy() {
		return value.String()
	}
	return ""
}

func (s storage) Set(key, value string) (err error) {
	defer func() {
		if cause := recover(); cause == nil {
			return
		} else if strings.Contains(strings.ToLower(fmt.Sprint(cause)), "quota") {
			err = errors.New("this browser’s storage is full. Deleting other mills, under Mills, makes room")
		} else {
			err = errors.New("this browser does not let the page store anything")
		}
	}()
	s.area().Call("setItem", key, value)
	return nil
}

func (s storage) Remove(key string) { s.area().Call("removeItem", key) }
