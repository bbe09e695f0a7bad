using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Syntax;

internal enum LexemeKind
{
    /// <summary>An identifier, or a physical qubit such as <c>$0</c>.</summary>
    Name,

    /// <summary>A keyword or punctuation.</summary>
    Symbol,
    Number,

    /// <summary>A unit of time, or <c>im</c>, after a number.</summary>
    Unit,

    /// <summary>A file name or a bit string, with its quotes.</summary>
    Quoted,

    /// <summary>A character that starts no lexeme. The parser reports it.</summary>
    Unknown,

    /// <summary>The end of the file. No other lexeme has an empty text.</summary>
    End,
}

/// <summary>One token of an OpenQASM file.</summary>
internal readonly record struct Lexeme(LexemeKind Kind, string Text, SourceSpan Span)
{
    public const string EndText = "";
}
