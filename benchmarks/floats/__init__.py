"""How sound, how tight and how fast `assert_correct` is. spec/FLOATS.md quotes the results."""
