using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Keeps evaluation in order, from left to right. The calls in an expression are emitted before it, so
/// an operand must be saved first if a later call may change what it reads.
/// </summary>
internal sealed class SideEffects(RoutineContext context)
{
    private DefinitionTable Definitions => context.File.Definitions;

    /// <summary>Whether to lower an expression may emit code. A slice emits the check of its length.</summary>
    public bool MayEmitCode(ExpressionSyntax syntax) =>
        syntax
            .DescendantsAndSelf()
            .Any(part => part is MeasureSyntax or RangeSyntax || Callee(part) is not null);

    /// <summary>A mutable array is the only variable that an expression can change.</summary>
    public bool MayChangeArrays(ExpressionSyntax syntax)
    {
        if (!Definitions.HasMutableParameters)
            return false;
        return syntax.DescendantsAndSelf().Any(part => Callee(part) is { HasMutableParameters: true });
    }

    /// <summary>The value as it is now, whatever the expressions after it do.</summary>
    public Expression Before(Expression value, params ReadOnlySpan<ExpressionSyntax> later)
    {
        foreach (var syntax in later)
        {
            if (MayChangeArrays(syntax))
                return context.Builder.Snapshot(value, syntax.Span);
        }

        return value;
    }

    public Expression[] InOrder(ExpressionSyntax[] list, Func<ExpressionSyntax, Expression> lower)
    {
        if (list.Length == 0)
            return [];

        var values = new Expression[list.Length];
        for (var i = 0; i < list.Length; i++)
            values[i] = Before(lower(list[i]), list.AsSpan(i + 1));
        return values;
    }

    private Subroutine? Callee(ExpressionSyntax syntax)
    {
        if (syntax is CallSyntax call)
            return Definitions.FindSubroutine(call.Name.Text);
        return null;
    }
}
