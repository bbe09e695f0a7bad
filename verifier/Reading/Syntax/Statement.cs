using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>A statement as it is written. Its span is where errors about it point.</summary>
internal abstract record Statement(SourceSpan Span);

internal sealed record IncludeStatement(Lexeme QuotedName) : Statement(QuotedName.Span)
{
    public string FileName => QuotedName.Text[1..^1];
}

/// <summary>The declaration of a variable, a register or a parameter.</summary>
internal sealed record Declaration(
    Qualifier Qualifier,
    TypeSyntax Type,
    Lexeme Name,
    ExpressionSyntax? Value = null
) : Statement(Name.Span);

/// <summary><c>let</c>.</summary>
internal sealed record AliasStatement(Lexeme Name, ExpressionSyntax Value) : Statement(Name.Span);

/// <param name="Operator">The <c>+</c> of <c>+=</c>. Null for a plain assignment.</param>
internal sealed record AssignStatement(
    ExpressionSyntax Target,
    ExpressionSyntax Value,
    Lexeme? Operator = null
) : Statement(Target.Span);

internal sealed record ExpressionStatement(ExpressionSyntax Expression) : Statement(Expression.Span);

/// <summary><c>inv</c>, <c>pow</c>, <c>ctrl</c> or <c>negctrl</c> before a gate.</summary>
internal sealed record ModifierSyntax(Lexeme Keyword, ExpressionSyntax? Argument);

/// <summary>Applies a gate. Its arguments are its angles, and its operands its qubits.</summary>
internal sealed record GateStatement(
    ModifierSyntax[] Modifiers,
    Lexeme Name,
    ExpressionSyntax[] Arguments,
    ExpressionSyntax[] Operands,
    ExpressionSyntax? Duration = null
) : Statement(Name.Span);

/// <summary>Braket's <c>unitary</c> or one of its noise channels. A matrix is a set of rows.</summary>
internal sealed record PragmaStatement(Lexeme Name, ExpressionSyntax[] Arguments, ExpressionSyntax[] Operands)
    : Statement(Name.Span);

internal sealed record ResetStatement(SourceSpan Span, ExpressionSyntax Qubits) : Statement(Span);

/// <summary><c>barrier</c> or <c>delay</c>, neither of which changes the state.</summary>
internal sealed record IdleStatement(SourceSpan Span, ExpressionSyntax? Duration, ExpressionSyntax[] Operands)
    : Statement(Span);

/// <summary>A block or a <c>box</c>.</summary>
internal sealed record BlockStatement(SourceSpan Span, Statement[] Body, ExpressionSyntax? Duration = null)
    : Statement(Span);

internal sealed record IfStatement(
    SourceSpan Span,
    ExpressionSyntax Condition,
    Statement Then,
    Statement? Else
) : Statement(Span);

internal sealed record WhileStatement(SourceSpan Span, ExpressionSyntax Condition, Statement Body)
    : Statement(Span);

internal sealed record ForStatement(
    SourceSpan Span,
    TypeSyntax Type,
    Lexeme Name,
    ExpressionSyntax Values,
    Statement Body
) : Statement(Span);

/// <param name="Labels">Null for the default arm.</param>
internal sealed record SwitchArm(ExpressionSyntax[]? Labels, Statement Body);

internal sealed record SwitchStatement(SourceSpan Span, ExpressionSyntax Subject, SwitchArm[] Arms)
    : Statement(Span);

internal sealed record BreakStatement(SourceSpan Span) : Statement(Span);

internal sealed record ContinueStatement(SourceSpan Span) : Statement(Span);

internal sealed record EndStatement(SourceSpan Span) : Statement(Span);

internal sealed record ReturnStatement(SourceSpan Span, ExpressionSyntax? Value) : Statement(Span);

internal sealed record GateDefinition(Lexeme Name, Lexeme[] Parameters, Lexeme[] Qubits, BlockStatement Body)
    : Statement(Name.Span);

/// <summary>A gate of version 2 that is declared without a body.</summary>
internal sealed record OpaqueDefinition(Lexeme Name) : Statement(Name.Span);

/// <summary><c>def</c>.</summary>
internal sealed record SubroutineDefinition(
    Lexeme Name,
    Declaration[] Parameters,
    TypeSyntax? ReturnType,
    BlockStatement Body
) : Statement(Name.Span);
