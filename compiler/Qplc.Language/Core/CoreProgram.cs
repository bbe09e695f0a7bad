using Qplc.Language.Text;

namespace Qplc.Language.Core;

/// <summary>A well-typed program, with its imports and its inputs' values built in.</summary>
/// <param name="Source">The file that the program was read from.</param>
/// <param name="Procedures">Every procedure, those of inner blocks too, by its unique name.</param>
/// <param name="Main">Starts with no variables.</param>
/// <param name="Inputs">In the order of declaration, in which their wires are numbered from 0.</param>
/// <param name="Results">The variables live at the end, in ordinal order of their names. Empty when every path meets <c>abort</c>.</param>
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

internal sealed record TypedVariable(Variable Variable, QplType Type);

/// <summary>An <c>input</c> declaration, with the wires of its qubits from left to right.</summary>
internal sealed record ProgramInput(string Name, QplType Type, ImmutableArray<int> Wires);

/// <summary><c>proc f :: x : A -> y : B { M }</c>, or <c>proc f^n</c> when it has an <paramref name="Index"/>.</summary>
/// <param name="Name">Unique in the program: the source's name, with <c>#2</c>, <c>#3</c>, ... after it where that is taken.</param>
/// <param name="TypeParameters">Those of the enclosing procedures, then its own.</param>
/// <param name="Input">Several inputs are one tuple, which the body takes apart.</param>
/// <param name="Output">The only variable live at the end of the body.</param>
/// <param name="Body">Starts with the input alone.</param>
/// <param name="Index">How many calls may be active at once. Tail calls count too.</param>
/// <param name="Span">The name in the declaration.</param>
internal sealed record Procedure(
    string Name,
    ImmutableArray<ParameterType> TypeParameters,
    TypedVariable Input,
    TypedVariable Output,
    Term Body,
    long? Index,
    SourceSpan Span
)
{
    public string SourceName => Name.Split('#')[0];
}
