using System.Numerics;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers <c>if</c> and <c>switch</c> to jumps.</summary>
internal sealed class BranchLowerer(RoutineContext context)
{
    private RoutineBuilder Builder => context.Builder;

    /// <summary>
    /// <code>
    ///            jump to otherwise unless condition
    ///            then
    ///            jump to done
    /// otherwise: else
    /// done:
    /// </code>
    /// </summary>
    public void LowerIf(IfStatement branch)
    {
        var condition = context.Expressions.LowerAs(QasmType.Bool, branch.Condition);

        // In an unrolled iteration, the side not taken may hold a slice that does not exist.
        if (context.Loops.IsUnrolling && condition is Constant constant)
        {
            var taken = constant.Value.IsTrue ? branch.Then : branch.Else;
            if (taken is not null)
                context.Statements.LowerInBlock(taken);
            return;
        }

        var otherwise = new Label();
        Builder.Emit(new Jump(branch.Span, otherwise, Unless: condition));
        context.Statements.LowerInBlock(branch.Then);
        if (branch.Else is null)
        {
            Builder.Mark(otherwise);
            return;
        }

        var done = new Label();
        Builder.Emit(new Jump(branch.Span, done));
        Builder.Mark(otherwise);
        context.Statements.LowerInBlock(branch.Else);
        Builder.Mark(done);
    }

    /// <summary>Tests the cases in order, like a chain of ifs. The default comes last.</summary>
    public void LowerSwitch(SwitchStatement choice)
    {
        var subject = Builder.Snapshot(context.Expressions.LowerInteger(choice.Subject), choice.Span);
        var done = new Label();
        HashSet<BigInteger> seen = [];
        foreach (var (labels, body) in choice.Arms)
        {
            if (labels is null)
                continue;

            var values = Array.ConvertAll(labels, context.Expressions.EvaluateInteger);
            if (!values.All(seen.Add))
                throw QasmErrors.RepeatedCase(body.Span);

            var nextArm = new Label();
            Builder.Emit(new Jump(choice.Span, nextArm, Unless: IsAmong(subject, values)));
            LowerArmBody(body);
            Builder.Mark(nextArm);
        }

        var defaultArms = choice.Arms.Where(arm => arm.Labels is null).ToList();
        if (defaultArms.Count > 0)
            LowerArmBody(defaultArms[0].Body);
        if (defaultArms.Count > 1)
            throw QasmErrors.RepeatedCase(defaultArms[1].Body.Span);
        Builder.Mark(done);

        void LowerArmBody(Statement body)
        {
            context.Statements.Lower(body);
            Builder.Emit(new Jump(choice.Span, done));
        }
    }

    private static Expression IsAmong(Expression subject, BigInteger[] values) =>
        Folding.Map(QasmType.Bool, subject, value => Scalar.Of(values.Contains(value.Integer)));
}
