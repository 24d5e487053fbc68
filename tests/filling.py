"""What a browser would post from a page's form, so that tests see the form as it is drawn."""

from html.parser import HTMLParser


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.options = {}, {}
        self._places, self._select, self._option, self._textarea = {}, None, None, None

    def handle_starttag(self, tag, pairs):
        attrs = dict(pairs)
        name = attrs.get("name")
        if tag == "input" and name:
            values = self.values.setdefault(name, [])
            if attrs.get("type") not in {"checkbox", "radio"}:
                values.append(attrs.get("value", ""))
            elif "checked" in attrs:
                values.append(attrs.get("value", "on"))
        elif tag == "textarea":
            self._textarea, self.values[name] = name, [""]
        elif tag == "select":
            self._select, self._places, self.values[name], self.options[name] = name, {}, [], {}
        elif tag == "option" and self._select:
            self._option = attrs["value"]
            if "selected" in attrs:
                self._places[attrs["value"]] = int(attrs.get("data-place", 0))

    def handle_data(self, text):
        if self._textarea:
            self.values[self._textarea][0] += text.removeprefix("\n")
        elif self._option is not None:
            self.options[self._select][text] = self._option

    def handle_endtag(self, tag):
        if tag == "select":
            self.values[self._select], self._select = sorted(self._places, key=self._places.get), None
        self._option = self._textarea = None


def filled(response, changes=None):
    """The form's values with these changes. A change to a select gives the texts of its options."""
    form = _Form()
    form.feed(response.text)
    for name, value in (changes or {}).items():
        assert name in form.values, f"the form has no field {name}"
        values = value if isinstance(value, list | tuple) else [value]
        form.values[name] = [form.options[name][text] for text in values] if name in form.options else list(values)
    return form.values


def submit(client, url, changes=None):
    """Open the form, change it and post it."""
    return client.post(url, filled(client.get(url), changes))
