namespace Qplc.Compiler.PartialValues;

/// <summary>
/// An inductive type at one part of a variable. The part is the way to it through pairs (1, 2) and alternatives (L, R),
/// up to the first inductive value.
/// </summary>
internal readonly record struct Position(string Part, InternedType Type);

internal static class Sizes
{
    /// <summary>The largest size that each position can have: a number's value, a list's length, a tree's height.</summary>
    public static Dictionary<Position, long> Of(StorageLayout root)
    {
        Dictionary<Position, long> sizes = [];
        Stack<(StorageLayout? Form, string Part, ImmutableDictionary<InternedType, long> Above)> pending =
            new([(root, "", [])]);
        while (pending.TryPop(out var next))
        {
            var (form, part, above) = next;
            void Note(InternedType type, long size) =>
                sizes[new(part, type)] = Math.Max(size, sizes.GetValueOrDefault(new(part, type)));
            void Visit(StorageLayout? inner, string step) =>
                pending.Push((inner, above.IsEmpty ? part + step : part, above));
            switch (form)
            {
                case NatStorage nat:
                    Note(InternedType.Nat, nat.Max);
                    break;
                case PairStorage pair:
                    Visit(pair.First, "1");
                    Visit(pair.Second, "2");
                    break;
                case SumStorage sum:
                    Visit(sum.Left, "L");
                    Visit(sum.Right, "R");
                    break;
                case FoldStorage fold:
                    var height = above.GetValueOrDefault(fold.Type);
                    Note(fold.Type, height);
                    pending.Push((fold.Content, part, above.SetItem(fold.Type, height + 1)));
                    break;
                case ListStorage list:
                    Note(list.Type, list.Length.Max);
                    foreach (var item in list.Items)
                        pending.Push((item, part, above.SetItem(list.Type, 0)));
                    break;
            }
        }

        return sizes;
    }
}
