using Qplc.Compiler.PartialValues;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>Writes a real among the results as the steps by which a reader of the file computes it.</summary>
/// <param name="bitOf">Gives the bit of the result that holds a condition.</param>
internal sealed class RealLayoutBuilder(
    PathCondition known,
    Func<Condition, int> bitOf,
    Func<PartialNat, CounterLayout> counterOf
)
{
    private readonly List<Layout> steps = [];
    private readonly Dictionary<PartialReal, int> positions = [];

    /// <param name="value">Holds nothing that a loop carries.</param>
    public Layout Build(PartialReal value)
    {
        Add(value);
        if (steps is [RealConstantLayout constant])
            return constant;
        return new RealLayout([.. steps]);
    }

    /// <summary>Returns the position of the value's step.</summary>
    private int Add(PartialReal value)
    {
        while (value is SelectedReal choice && known.TryDecide(choice.Condition, out var holds))
            value = holds ? choice.Then : choice.Otherwise;
        if (positions.TryGetValue(value, out var position))
            return position;
        if (DeepStack.IsLow)
            return DeepStack.Continue<PartialReal, int>(Add, value);

        var step = value switch
        {
            KnownReal constant => new RealConstantLayout(constant.Value),
            OpenReal input => RealLayout.Input(QasmNames.OfInput(input.Name)),
            CountedReal counted => counterOf(counted.Number),
            SelectedReal choice => Select(choice),
            UnaryReal unary => RealLayout.Apply(unary.Operator, Add(unary.Operand)),
            BinaryReal binary => RealLayout.Apply(binary.Operator, Add(binary.Left), Add(binary.Right)),
            _ => throw new UnreachableException($"{value.GetType().Name} cannot be a result."),
        };
        positions[value] = Append(step);
        return positions[value];
    }

    private Layout Select(SelectedReal choice)
    {
        var whenSet = Add(choice.Then);
        var whenClear = Add(choice.Otherwise);
        return RealLayout.Select(Append(new BitLayout(bitOf(choice.Condition))), whenSet, whenClear);
    }

    private int Append(Layout step)
    {
        steps.Add(step);
        return steps.Count - 1;
    }
}
