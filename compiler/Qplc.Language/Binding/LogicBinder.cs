using Qplc.Language.Core;
using Qplc.Language.Lowering;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds the operators on bits. The right operand of <c>&amp;&amp;</c> or <c>||</c> is evaluated only if
/// it is needed, unless it uses up a qubit, which every path must do alike. Where nothing could tell
/// the difference there is no branch either.
/// <code>
/// c = a &amp;&amp; i &lt; n     ⇒    %0 = i &lt; n; c = a and %0
/// c = a &amp;&amp; l[i]      ⇒    if a then { c = l[i] } else { c = ff }
/// </code>
/// </summary>
internal sealed class LogicBinder(BodyContext body, ExpressionBinder expressions)
{
    private readonly TermBuilder terms = body.Terms;

    public QplType BindNot(UnaryExpr not, Variable result)
    {
        var operand = BindBit(not.Operand);
        terms.EmitSugar(new Primitive(result, PrimitiveOperator.Not, [operand], QplType.Bit), not.Head);
        return QplType.Bit;
    }

    public QplType BindBinary(BinaryExpr logic, Variable result)
    {
        var symbol = logic.Operator;
        var isAnd = symbol.Text == "&&";
        var left = BindBit(logic.Left);
        Variable right = default;
        var branch = body.BindBranch(() => right = BindBit(logic.Right));
        BranchJoiner joiner = new(body, symbol);
        if (branch.Term.Blocks().All(IsHarmless) || branch.Changes.Values.Any(UsesUpQubit))
        {
            joiner.JoinArms([branch]);
            var operation = isAnd ? PrimitiveOperator.And : PrimitiveOperator.Or;
            terms.EmitBlock(branch.Term);
            terms.EmitSugar(new Primitive(result, operation, [left, right], QplType.Bit), symbol);
            return QplType.Bit;
        }

        var evaluated = Terms.Join(branch.Term, new Move(result, right));
        var skipped = Terms.Bit(result, !isAnd);
        var unit = terms.NewTemporary();
        if (isAnd)
            terms.EmitSugar(new Case(left, unit, skipped, unit, evaluated), symbol);
        else
            terms.EmitSugar(new Case(left, unit, evaluated, unit, skipped), symbol);
        joiner.JoinArms([branch, new(skipped, Changes: [], HasAborted: false)]);
        return QplType.Bit;
    }

    /// <summary>Whether a term always ends, and does nothing but compute a value.</summary>
    private static bool IsHarmless(Term term) =>
        term switch
        {
            Primitive primitive => !MayFail(primitive.Operator),
            RealValue real => real.Formula is ConstantFormula or VariableFormula,
            Move or Copy or Numeral or NewUnit or ListLength => true,
            Pair or Inject or Fold or Unfold => true,
            _ => false,
        };

    /// <summary>These abort on some operands, or soon give a number that is too large.</summary>
    private static bool MayFail(PrimitiveOperator operation) =>
        operation
            is PrimitiveOperator.Subtract
                or PrimitiveOperator.Divide
                or PrimitiveOperator.Remainder
                or PrimitiveOperator.Power;

    private bool UsesUpQubit(Change<Local> change) =>
        change is { Before: { IsLive: true } before, After.IsLive: false }
        && !body.Inference.MayBeClassical(before.Type);

    private Variable BindBit(Expr syntax)
    {
        var value = expressions.Bind(syntax);
        body.Expect(QplType.Bit, value, syntax);
        return value.Variable;
    }
}
