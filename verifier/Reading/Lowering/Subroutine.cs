using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// A <c>def</c>. It is lowered once for each choice of the array lengths that <c>#dim</c> leaves
/// open, since a routine has a fixed number of cells, and for each <see cref="Aliasing"/>.
/// </summary>
/// <param name="physicalQubits">
/// The qubits such as <c>$0</c> that its body may name. Each call passes them as hidden arguments.
/// </param>
/// <param name="previous">The one that the file defines before it.</param>
internal sealed class Subroutine(
    FileContext file,
    SubroutineDefinition definition,
    Lexeme[] physicalQubits,
    Subroutine? previous
)
{
    private readonly Dictionary<string, Routine> instances = [];

    /// <summary>It may call any earlier subroutine, so it counts as ending the program if one does.</summary>
    private readonly bool mayEndProgram =
        previous is { mayEndProgram: true }
        || definition.Body.DescendantsAndSelf().OfType<EndStatement>().Any();

    /// <summary>The signature sees only the global constants, so it gets an empty routine.</summary>
    private readonly TypeResolver signatureTypes = new RoutineContext(file, RoutineKind.Subroutine).Types;

    public SubroutineDefinition Definition => definition;

    public Lexeme[] PhysicalQubits => physicalQubits;

    /// <summary>Its place among the file's subroutines. It cannot call a later one.</summary>
    public int Ordinal { get; } = (previous?.Ordinal ?? 0) + 1;

    public bool HasMutableParameters =>
        definition.Parameters.Any(parameter => parameter.Qualifier == Qualifier.Mutable);

    /// <summary>The type of the result that tells its caller of an <c>end</c>, or null if it needs none.</summary>
    public QasmType? EndFlagType => mayEndProgram ? QasmType.Bool : null;

    /// <summary>Returns null if it returns no value.</summary>
    public QasmType? ResolveReturnType()
    {
        if (definition.ReturnType is null)
            return null;
        return signatureTypes.Resolve(definition.ReturnType);
    }

    /// <param name="argumentType">Gives the lengths, if the parameter leaves them open.</param>
    public QasmType ResolveParameterType(Declaration parameter, QasmType? argumentType)
    {
        if (parameter.Type.Rank is null)
            return signatureTypes.Resolve(parameter.Type);

        var itemType = signatureTypes.Resolve(parameter.Type with { Rank = null });
        var rank = signatureTypes.ResolveSize(parameter.Type.Rank);
        if (argumentType?.Dimensions.Length != rank)
            throw QasmErrors.WrongArrayRank(parameter.Span, parameter.Name.Text, rank);
        return itemType with { Dimensions = argumentType.Dimensions };
    }

    /// <summary>Lowers the body now if it can, so its errors show even if nothing calls it.</summary>
    public void CheckBody()
    {
        var parameters = definition.Parameters;
        Array.ForEach(parameters, RequireValidQualifier);
        if (parameters.Any(parameter => parameter.Type.Rank is not null))
            return;
        var types = Array.ConvertAll(parameters, parameter => ResolveParameterType(parameter, null));
        Instantiate(types, Aliasing.None);
    }

    /// <summary>The routine for some parameter types. It is lowered on first use.</summary>
    public Routine Instantiate(QasmType[] parameterTypes, Aliasing aliasing)
    {
        var lengths = parameterTypes.Select(type => string.Join(',', type.Dimensions));
        var key = string.Join(';', lengths.Append(aliasing.Key));
        if (instances.TryGetValue(key, out var existing))
            return existing;

        // It is recorded while still empty, so that a recursive call finds it.
        var body = new RoutineContext(file, RoutineKind.Subroutine);
        instances[key] = body.Builder.Routine;
        body.Bodies.LowerSubroutine(this, parameterTypes, aliasing);
        return body.Builder.Routine;
    }

    private static void RequireValidQualifier(Declaration parameter)
    {
        switch (parameter.Qualifier)
        {
            case Qualifier.None when parameter.Type.IsArray:
                throw QasmErrors.ArrayParameterWithoutAccess(parameter.Span);
            case Qualifier.Mutable when !parameter.Type.IsArray:
            case Qualifier.Input or Qualifier.Output:
                throw QasmErrors.BadParameterQualifier(parameter.Span);
        }
    }
}
