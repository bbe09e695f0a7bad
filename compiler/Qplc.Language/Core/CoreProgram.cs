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
}

/// <summary>An <c>input</c> declaration, with the wires of its qubits from left to right.</summary>
internal sealed record ProgramInput(string Name, QplType Type, ImmutableArray<int> Wires);
