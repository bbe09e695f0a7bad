using Sprache;

namespace Qplc.Language.Lexing;

/// <summary>
/// A position in a text, for Sprache. Sprache's own input moves one character at a time to count
/// lines. This one can jump over a whole token, because spans find their own lines and columns.
/// </summary>
internal sealed record Cursor(string Source, int Position) : IInput
{
    public char Current => Source[Position];

    public bool AtEnd => Position == Source.Length;

    public int Line => 0;

    public int Column => 0;

    public IDictionary<object, object> Memos => throw new NotSupportedException();

    public IInput Advance() => new Cursor(Source, Position + 1);

    public bool Equals(IInput? other) => other?.Position == Position;
}
