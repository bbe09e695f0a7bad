using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Gates;

namespace Qplc.Language.Layouts;

/// <summary>
/// A <c>Real</c> that depends on the run or on an open input. A file returns only bits, so its
/// reader repeats the program's floating-point operations on them, in the same order.
/// <code>
/// {real [0.5, input(theta), add(0, 1), result[3], select(3, 2, 0)]}
/// </code>
/// </summary>
/// <param name="Steps">
/// Each is a constant, a counter, a bit, an input of the file, or an operation on earlier steps,
/// which it gives by their positions. The last is the value.
/// </param>
internal sealed record RealLayout(ImmutableArray<Layout> Steps) : Layout
{
    private const string InputName = "input";
    private const string SelectName = "select";

    private static readonly Dictionary<string, UnaryOperator> Functions = ByName<UnaryOperator>();
    private static readonly Dictionary<string, BinaryOperator> Operators = ByName<BinaryOperator>();

    /// <summary>The inputs that it reads, as the file spells them.</summary>
    public IEnumerable<string> Inputs => Steps.Select(InputOf).OfType<string>().Distinct();

    public bool IsWellFormed => !Steps.IsEmpty && Steps.Index().All(step => IsStep(step.Item, step.Index));

    public static Layout Input(string identifier) =>
        new ConstructorLayout(InputName, [new ConstructorLayout(identifier, [])]);

    public static Layout Apply(UnaryOperator function, int operand) => Operation(NameOf(function), operand);

    public static Layout Apply(BinaryOperator sign, int left, int right) =>
        Operation(NameOf(sign), left, right);

    public static Layout Select(int bit, int whenSet, int whenClear) =>
        Operation(SelectName, bit, whenSet, whenClear);

    /// <summary>
    /// The value as text. Where an input has no value it is <c>theta</c>, or <c>f(theta)</c> for
    /// anything computed from that. Null if the bits give no real number.
    /// </summary>
    public string? Print(Func<int, bool> bit, IReadOnlyDictionary<string, double> inputs)
    {
        var missing = string.Join(", ", Inputs.Where(name => !inputs.ContainsKey(name)));
        if (missing.Length > 0)
            return Steps.Length == 1 ? missing : $"f({missing})";

        // A step on a side that is not selected may have no value, and then does no harm.
        var values = new double[Steps.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = Evaluate(Steps[i], values, bit, inputs) ?? double.NaN;
        if (double.IsNaN(values[^1]))
            return null;
        return RealConstantLayout.Format(values[^1]);
    }

    private static string NameOf<T>(T operation)
        where T : struct, Enum => operation.ToString().ToLowerInvariant();

    private static Dictionary<string, T> ByName<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(NameOf);

    private static ConstructorLayout Operation(string name, params int[] operands) =>
        new(name, [.. operands.Select(position => new NumberLayout(position))]);

    private static string? InputOf(Layout step)
    {
        if (step is ConstructorLayout(InputName, [ConstructorLayout(var name, [])]))
            return name;
        return null;
    }

    private static bool IsStep(Layout step, int position)
    {
        if (step is RealConstantLayout or CounterLayout or BitLayout || InputOf(step) is not null)
            return true;
        if (step is not ConstructorLayout(var name, var operands))
            return false;

        var isKnown = operands.Length switch
        {
            1 => Functions.ContainsKey(name),
            2 => Operators.ContainsKey(name),
            _ => operands.Length == 3 && name == SelectName,
        };
        return isKnown
            && operands.All(operand => operand is NumberLayout earlier && earlier.Value < position);
    }

    private static double? Evaluate(
        Layout step,
        double[] values,
        Func<int, bool> bit,
        IReadOnlyDictionary<string, double> inputs
    ) =>
        step switch
        {
            RealConstantLayout constant => constant.Value,
            CounterLayout counter => counter.Read(bit),
            BitLayout flag => Convert.ToDouble(bit(flag.Bit)),
            _ when InputOf(step) is { } name => inputs[name],
            _ => Operate((ConstructorLayout)step, values),
        };

    private static double? Operate(ConstructorLayout operation, double[] values)
    {
        var operands = operation.Fields.Select(field => values[((NumberLayout)field).Value]).ToArray();
        if (operands is [var isSet, var whenSet, var whenClear])
            return isSet == 1 ? whenSet : whenClear;

        ConstantFormula first = new(new Complex(operands[0], 0));
        Formula formula = operands switch
        {
            [_, var second] => new BinaryFormula(
                Operators[operation.Name],
                first,
                new ConstantFormula(second)
            ),
            _ => new UnaryFormula(Functions[operation.Name], first),
        };
        return Formulas.AsReal(Formulas.EvaluateConstant(formula));
    }
}
