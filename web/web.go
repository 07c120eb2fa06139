// Package web is Millpond's page: go-app components that only draw. Whatever
// is slow is asked of the lead worker. It is not for other programs.
package web

import (
	"encoding/json"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Call is a request to the lead worker.
type Call struct {
	// Method is one of those in package message, and Body its request.
	Method string
	Body   []byte
	// Files is a browser's FileList, or nil.
	Files app.Value
	// OnAnswer is called once, after any calls to OnProgress. Neither may block.
	OnProgress func(body []byte)
	OnAnswer   func(body []byte, err error)
}

// Caller sends a call, and returns a function that asks for its answer at once.
type Caller func(Call) (cancel func())

// Run shows the page in place of the body's first element, and never returns.
func Run(caller Caller, cores int) {
	root := &page{caller: caller, cores: cores}
	app.RouteWithRegexpFunc(".*", func() app.Composer { return root })
	app.RunWhenOnBrowser()
}

// question is a Call in Go's types. Its handlers run on the page's goroutine,
// which then draws the page again.
type question[Answer any] struct {
	method     string
	request    any
	files      app.Value
	onProgress func(Answer)
	onAnswer   func(Answer, error)
}

func (q question[Answer]) ask(p *page) (cancel func()) {
	receive := func(handle func(Answer, error)) func([]byte, error) {
		return func(body []byte, err error) {
			p.ctx.Dispatch(func(app.Context) {
				var answer Answer
				if err == nil {
					err = json.Unmarshal(body, &answer)
				}
				handle(answer, err)
			})
		}
	}
	onAnswer := receive(q.onAnswer)
	onProgress := receive(func(news Answer, err error) {
		if err == nil {
			q.onProgress(news)
		}
	})
	body, err := json.Marshal(q.request)
	if err != nil {
		onAnswer(nil, err)
		return func() {}
	}
	return p.caller(Call{
		Method: q.method, Body: body, Files: q.files,
		OnProgress: func(news []byte) { onProgress(news, nil) }, OnAnswer: onAnswer,
	})
}
