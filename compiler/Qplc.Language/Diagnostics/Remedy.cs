using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>
/// The edit that a diagnostic's help describes, which an editor offers as a quick fix. The binder
/// does not know where brackets and blocks end, so most kinds leave the exact place to the editor.
/// </summary>
internal abstract record Remedy;

/// <summary>Puts some text in the place of a span. Either may be empty.</summary>
internal sealed record Replacement(SourceSpan Span, string Text) : Remedy
{
    public static Replacement Before(SourceSpan span, string text) => new(span with { Length = 0 }, text);

    public static Replacement After(SourceSpan span, string text) =>
        Before(span with { Start = span.End }, text);
}

/// <summary>Replaces the whole call that starts at the diagnostic's place.</summary>
/// <param name="Write">Makes the new text from that of each argument. Null if they do not fit.</param>
internal sealed record CallRewrite(Func<List<string>, string?> Write) : Remedy;

/// <summary>Turns the gate statement around the diagnostic's place into a call that lends its qubits.</summary>
internal sealed record GateToCall : Remedy;

/// <summary>Assigns the value of the call or the <c>measure</c> that is a statement by itself to a new variable.</summary>
/// <param name="Head">The procedure's name, or the keyword.</param>
/// <param name="Name">What to call the variable, unless that is in use.</param>
internal sealed record NewVariable(SourceSpan Head, string Name) : Remedy;

internal sealed record StandardImport : Remedy;

/// <summary>Discards a variable before the statement around the diagnostic's place.</summary>
internal sealed record DiscardFirst(string Variable) : Remedy;

/// <summary>Discards a variable at the end of some blocks.</summary>
/// <param name="Owner">The keyword of their statement, or the name of their procedure.</param>
/// <param name="Blocks">Their positions among the owner's blocks or arms.</param>
internal sealed record DiscardLast(string Variable, SourceSpan Owner, ImmutableArray<int> Blocks) : Remedy;

/// <summary>Adds an arm to the <c>case</c> at the diagnostic's place.</summary>
internal sealed record NewArm(string Pattern) : Remedy;

/// <summary>Marks a type parameter of an enclosing procedure as classical.</summary>
internal sealed record ClassicalParameter(string Name) : Remedy;
