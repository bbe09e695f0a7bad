using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>
/// A type as written. An array has <paramref name="Dimensions"/>, or as a parameter only their number, <paramref name="Rank"/>.
/// </summary>
internal sealed record TypeSyntax(
    Lexeme Keyword,
    Phrase? Size,
    Phrase[]? Dimensions = null,
    Phrase? Rank = null
);

/// <summary>An expression as written.</summary>
internal abstract record Phrase(SourceSpan Span);

internal sealed record NamePhrase(Lexeme Name) : Phrase(Name.Span);

/// <summary>A number with its unit if it has one, a bit string, <c>true</c> or <c>false</c>.</summary>
internal sealed record LiteralPhrase(Lexeme Literal, string? Unit = null) : Phrase(Literal.Span);

internal sealed record UnaryPhrase(Lexeme Operator, Phrase Operand) : Phrase(Operator.Span);

internal sealed record BinaryPhrase(Phrase Left, Lexeme Operator, Phrase Right) : Phrase(Operator.Span);

internal sealed record CastPhrase(TypeSyntax Type, Phrase Operand) : Phrase(Type.Keyword.Span);

internal sealed record CallPhrase(Lexeme Name, Phrase[] Arguments) : Phrase(Name.Span);

/// <summary>Each selector is an index, a <see cref="RangePhrase"/> or a <see cref="SetPhrase"/>, for one dimension.</summary>
internal sealed record IndexPhrase(Phrase Whole, Phrase[] Selectors) : Phrase(Whole.Span);

internal sealed record RangePhrase(SourceSpan Span, Phrase? Start, Phrase? Step, Phrase? Stop) : Phrase(Span);

/// <summary>An index set or an array literal.</summary>
internal sealed record SetPhrase(SourceSpan Span, Phrase[] Items) : Phrase(Span);

internal sealed record MeasurePhrase(SourceSpan Span, Phrase Qubits) : Phrase(Span);

/// <summary><c>durationof</c>, whose value only a device knows.</summary>
internal sealed record DurationPhrase(SourceSpan Span) : Phrase(Span);

internal abstract record Statement(SourceSpan Span);

internal sealed record IncludeStatement(Lexeme File) : Statement(File.Span);

/// <summary><paramref name="Role"/> is <c>const</c>, <c>input</c>, <c>output</c>, <c>readonly</c>, <c>mutable</c> or null.</summary>
internal sealed record DeclareStatement(string? Role, TypeSyntax Type, Lexeme Name, Phrase? Value = null)
    : Statement(Name.Span);

internal sealed record AliasStatement(Lexeme Name, Phrase Value) : Statement(Name.Span);

/// <summary>The operator of <c>+=</c> is <c>+</c>.</summary>
internal sealed record AssignStatement(Phrase Target, Phrase Value, Lexeme? Operator = null)
    : Statement(Target.Span);

internal sealed record PhraseStatement(Phrase Phrase) : Statement(Phrase.Span);

internal sealed record ModifierSyntax(Lexeme Keyword, Phrase? Argument);

internal sealed record GateStatement(
    ModifierSyntax[] Modifiers,
    Lexeme Name,
    Phrase[] Arguments,
    Phrase[] Operands
) : Statement(Name.Span);

internal sealed record ResetStatement(SourceSpan Span, Phrase Qubits) : Statement(Span);

/// <summary><c>barrier</c> or <c>delay</c>.</summary>
internal sealed record IdleStatement(SourceSpan Span, Phrase? Duration, Phrase[] Operands) : Statement(Span);

/// <summary>A block or a <c>box</c>.</summary>
internal sealed record BlockStatement(SourceSpan Span, Statement[] Body) : Statement(Span);

internal sealed record IfStatement(SourceSpan Span, Phrase Condition, Statement Then, Statement? Else)
    : Statement(Span);

internal sealed record WhileStatement(SourceSpan Span, Phrase Condition, Statement Body) : Statement(Span);

internal sealed record ForStatement(
    SourceSpan Span,
    TypeSyntax Type,
    Lexeme Name,
    Phrase Values,
    Statement Body
) : Statement(Span);

/// <summary>The default arm has no labels.</summary>
internal sealed record SwitchArm(Phrase[]? Labels, Statement Body);

internal sealed record SwitchStatement(SourceSpan Span, Phrase Subject, SwitchArm[] Arms) : Statement(Span);

/// <summary><c>break</c>, <c>continue</c>, <c>end</c> or <c>return</c>.</summary>
internal sealed record LeaveStatement(Lexeme Keyword, Phrase? Value = null) : Statement(Keyword.Span);

internal sealed record GateDefinition(Lexeme Name, Lexeme[] Parameters, Lexeme[] Qubits, BlockStatement Body)
    : Statement(Name.Span);

/// <summary>A gate of version 2 that is declared without a body.</summary>
internal sealed record OpaqueDefinition(Lexeme Name) : Statement(Name.Span);

internal sealed record SubroutineDefinition(
    Lexeme Name,
    DeclareStatement[] Parameters,
    TypeSyntax? Result,
    BlockStatement Body
) : Statement(Name.Span);
