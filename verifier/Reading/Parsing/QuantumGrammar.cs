using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;
using static Qplc.Verifier.Reading.Parsing.ExpressionGrammar;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>Parses the statements that act on qubits.</summary>
internal static class QuantumGrammar
{
    /// <summary>A gate's angles in brackets, if it has any.</summary>
    public static readonly Parser<ExpressionSyntax[]?> Arguments = OptionalAfter(
        "(",
        AsAngles(ListClosedBy(")", Expression))
    );

    /// <summary>A gate's qubits, and the semicolon after them.</summary>
    public static readonly Parser<ExpressionSyntax[]> Operands = ListClosedBy(";", Operand);

    private static readonly Parser<IEnumerable<ModifierSyntax>> Modifiers = Modifier().Many();

    public static Parser<Statement> Reset()
    {
        var operand = Operand.FollowedBy(";");
        return from keyword in Any from qubits in operand select new ResetStatement(keyword.Span, qubits);
    }

    /// <summary><c>measure q;</c> or <c>measure q -> c;</c>.</summary>
    public static Parser<Statement> Measure()
    {
        var arrowClause = OptionalAfter("->", Operand).FollowedBy(";");
        return from measurement in Measurement
            from target in arrowClause
            select MeasureStatement(measurement, target);
    }

    public static Parser<Statement> Barrier() =>
        from keyword in Any
        from operands in Operands
        select new IdleStatement(keyword.Span, Duration: null, operands);

    public static Parser<Statement> Delay()
    {
        var designator = After("[", Expression).FollowedBy("]");
        return from keyword in Any
            from duration in designator
            from operands in Operands
            select new IdleStatement(keyword.Span, duration, operands);
    }

    /// <summary>Most of a long file is gates, so this rule avoids the cost of a query.</summary>
    public static IResult<Statement> ParseGateCall(IInput input)
    {
        ModifierSyntax[] modifiers = [];
        if (Peek(input).Kind != LexemeKind.Name)
        {
            var prefix = Modifiers(input);
            modifiers = [.. prefix.Value];
            input = prefix.Remainder;
        }

        var name = Identifier(input);
        var arguments = Arguments(name.Remainder);
        var duration = Designator(arguments.Remainder);
        var operands = Operands(duration.Remainder);
        var call = new GateStatement(
            modifiers,
            name.Value,
            arguments.Value ?? [],
            operands.Value,
            duration.Value
        );
        return Result.Success(call, operands.Remainder);
    }

    private static Parser<ModifierSyntax> Modifier()
    {
        var optionalArgument = OptionalAfter("(", Expression.FollowedBy(")")).FollowedBy("@");
        return from keyword in Try(IsModifierKeyword)
            from argument in optionalArgument
            select new ModifierSyntax(keyword, argument);
    }

    private static bool IsModifierKeyword(Lexeme next) =>
        next is { Kind: LexemeKind.Symbol, Text: "inv" or "pow" or "ctrl" or "negctrl" };

    private static Statement MeasureStatement(ExpressionSyntax measurement, ExpressionSyntax? target)
    {
        if (target is null)
            return new ExpressionStatement(measurement);
        return new AssignStatement(target, measurement);
    }
}
