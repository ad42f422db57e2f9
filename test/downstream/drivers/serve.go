// Sends each request to the generated router. Its stub of a service answers 501, so that status means "accepted".
package main

import (
	"bytes"
	"encoding/json"
	"io"
	"log"
	"net/http/httptest"
	"os"
)

func main() {
	log.SetOutput(io.Discard)
	var jobs []struct {
		Name  string
		Calls []struct {
			Operation string
			Value     json.RawMessage
		}
	}
	text, _ := os.ReadFile("jobs.json")
	json.Unmarshal(text, &jobs)
	methods := map[string]string{"read": "GET", "create": "POST", "change": "PATCH"}
	outcomes := map[string][]map[string]any{}
	for _, job := range jobs {
		for _, call := range job.Calls {
			response := httptest.NewRecorder()
			routers[job.Name].ServeHTTP(response, httptest.NewRequest(methods[call.Operation], "/x", bytes.NewReader(call.Value)))
			outcome := map[string]any{"value": call.Value}
			if response.Code != 501 {
				outcome = map[string]any{"error": response.Body.String()}
			}
			outcomes[job.Name] = append(outcomes[job.Name], outcome)
		}
	}
	text, _ = json.Marshal(outcomes)
	os.WriteFile("outcomes.json", text, 0o644)
}
