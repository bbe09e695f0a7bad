using Qplc.Compiler.Circuits;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Brings the two arms of a run-time branch to one shape for each variable.
/// <code>
/// c:  v = right (w1, w2)        if c { t0 ← w1; t1 ← w2 }
/// !c: v = left w3          ⇒    else { t0 ← w3; allocate t1 }        v = c ? right (t0, t1) : left t0
/// </code>
/// </summary>
internal sealed class Joiner(NameSupply names, Fuel fuel)
{
    private const int ForkCost = 100;

    /// <summary>Runs one action where the condition holds and one where it does not. Each, like this, says whether its path goes on.</summary>
    public bool Fork(Path path, Condition condition, Func<Path, bool> whenTrue, Func<Path, bool> whenFalse)
    {
        if (path.Decide(condition) is { } known)
            return known ? whenTrue(path) : whenFalse(path);

        // Each arm gets its own copy of the variables.
        fuel.Spend(ForkCost + path.Variables.Count / 16);
        var span = fuel.Place;
        Path then = path.Where(condition),
            otherwise = path.Where(!condition);
        var (thenGoesOn, otherwiseGoesOn) = (whenTrue(then), whenFalse(otherwise));
        path.Variables = thenGoesOn ? then.Variables : otherwise.Variables;
        if (thenGoesOn && otherwiseGoesOn)
        {
            path.Variables = then.Variables.ToDictionary(
                entry => entry.Key,
                entry => Join(entry.Key, condition, entry.Value, then, otherwise.Variables[entry.Key], otherwise)
            );
        }

        path.Operations.Add(new Branch(condition, [.. then.Operations], [.. otherwise.Operations]) { Span = span });
        return thenGoesOn || otherwiseGoesOn;
    }

    public Register NewFlag(Variable variable) => names.NewFlag(variable.IsTemporary ? "flag" : variable.Name);

    private Shape Join(Variable variable, Condition condition, Shape a, Path then, Shape b, Path otherwise)
    {
        if (a == b)
            return a;

        var form = Form.Covering(Form.Covering(null, a, fuel), b, fuel);
        var (first, second) = (Rows.Of(a, form, then, names), Rows.Of(b, form, otherwise, names));
        Wire[] wires = [.. first.Wires.Zip(second.Wires, (x, y) => x == y && x is { } same ? same : names.NewWire())];
        Rows.MoveTo(first.Wires, wires, then);
        Rows.MoveTo(second.Wires, wires, otherwise);
        return form.On(wires, first.Tags.Zip(second.Tags, JoinTag).ToArray());

        Condition JoinTag(Condition? x, Condition? y)
        {
            if (x is null || y is null || x == y)
                return x ?? y ?? Condition.False;
            if (then.Decide(x) is { } value && otherwise.Decide(y) == !value)
                return value ? condition : !condition;

            var flag = NewFlag(variable);
            then.Operations.Add(new Assign(flag, x));
            otherwise.Operations.Add(new Assign(flag, y));
            return new IsSet(flag);
        }
    }
}
