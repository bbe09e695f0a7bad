using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Parsing;

internal enum PragmaKind
{
    Unknown,

    /// <summary>A unitary or a noise channel, which is parsed as a statement.</summary>
    BraketOperation,

    /// <summary>Asks for a state vector, an expectation or the like.</summary>
    BraketResultType,

    /// <summary>Only tells Braket's compiler to leave a box alone.</summary>
    BraketVerbatim,
}

/// <summary>A line that starts with <c>pragma</c> or <c>#pragma</c>.</summary>
internal sealed record Pragma(PragmaKind Kind, SourceSpan Span)
{
    public static Pragma Classify(string line, SourceSpan span)
    {
        var words = line.Split([' ', '\t', '('], StringSplitOptions.RemoveEmptyEntries);
        var kind = words switch
        {
            [_, "braket", "unitary" or "noise", ..] => PragmaKind.BraketOperation,
            [_, "braket", "result", ..] => PragmaKind.BraketResultType,
            [_, "braket", "verbatim", ..] => PragmaKind.BraketVerbatim,
            _ => PragmaKind.Unknown,
        };
        return new Pragma(kind, span);
    }
}
