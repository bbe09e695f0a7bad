using Qplc.Language.Text;

namespace Qplc.Language.Core;

/// <summary>
/// What the front end produces: a well-typed program in the paper's core calculus, with its imports
/// and the values of its inputs built in.
/// </summary>
/// <param name="Source">The main file.</param>
/// <param name="Procedures">Every procedure, including nested ones, by its unique name.</param>
/// <param name="Main">The top-level statements. No variable is live before them.</param>
/// <param name="Inputs">In order of declaration, in which their wires are numbered from 0.</param>
/// <param name="Results">
/// The variables that are live at the end, in ordinal order of their names. There are none if every
/// path meets <c>abort</c>.
/// </param>
internal sealed record CoreProgram(
    SourceText Source,
    ImmutableSortedDictionary<string, Procedure> Procedures,
    Term Main,
    ImmutableArray<ProgramInput> Inputs,
    ImmutableArray<TypedVariable> Results
)
{
    public int InputWireCount => Inputs.Sum(input => input.Wires.Length);

    /// <summary>The names of the <c>Real</c> inputs that have no value, in order.</summary>
    public ImmutableArray<string> OpenInputs =>
        [.. Inputs.Where(input => input.IsOpen).Select(input => input.Name)];

    /// <summary>The value of each <c>Real</c> input that has been given one.</summary>
    public Dictionary<string, double> RealInputValues()
    {
        var unseen = Inputs
            .Where(input => input.Type is RealType && !input.IsOpen)
            .Select(input => input.Name)
            .ToHashSet();
        Dictionary<string, double> values = [];
        foreach (var binding in (Main as Sequence)?.Terms.OfType<RealValue>() ?? [])
        {
            if (unseen.Remove(binding.Target.Name) && binding.Formula is ConstantFormula constant)
                values[binding.Target.Name] = constant.Value.Real;
        }

        return values;
    }

    /// <summary>The same program with a value for each of its <see cref="OpenInputs"/>.</summary>
    public CoreProgram WithOpenInputs(IReadOnlyDictionary<string, double> values)
    {
        if (OpenInputs.IsEmpty)
            return this;

        var main = (Sequence)Main;
        return this with
        {
            Main = main with { Terms = [.. main.Terms.Select(Close)] },
            Inputs = [.. Inputs.Select(input => input with { IsOpen = false })],
        };

        Term Close(Term term)
        {
            if (term is not InputReal input)
                return term;
            ConstantFormula value = new(values[input.Name]);
            return new RealValue(input.Target, value) { Span = input.Span };
        }
    }
}

/// <summary>An <c>input</c> declaration, with the wires of its qubits from left to right.</summary>
/// <param name="IsOpen">Whether it is a <c>Real</c> that an <see cref="InputReal"/> binds.</param>
internal sealed record ProgramInput(
    string Name,
    QplType Type,
    ImmutableArray<int> Wires,
    bool IsOpen = false
);
