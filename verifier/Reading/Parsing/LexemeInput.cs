using Qplc.Verifier.Reading.Syntax;
using Sprache;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>
/// Adapts a stream of lexemes to Sprache, which expects characters. Positions count lexemes, and
/// Sprache's own parsers of characters cannot be used on it.
/// </summary>
internal sealed record LexemeInput(LexemeStream Lexemes, int Position) : IInput
{
    public string Source => throw new NotSupportedException();

    public char Current => throw new NotSupportedException();

    public IDictionary<object, object> Memos => throw new NotSupportedException();

    public bool AtEnd => Lexemes[Position].Kind == LexemeKind.End;

    public int Line => 0;

    public int Column => 0;

    public IInput Advance() => new LexemeInput(Lexemes, Position + 1);

    public bool Equals(IInput? other) => other?.Position == Position;
}
