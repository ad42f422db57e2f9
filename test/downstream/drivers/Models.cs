using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

/// <summary>Builds the generated C# models through their public constructors, as a user would.</summary>
static class Models
{
    public static object Build(Type type, JsonNode value, Type member = null)
    {
        if (IsOption(type)) return Activator.CreateInstance(type, [Build(type.GenericTypeArguments[0], value, member)]);
        if (value == null) return null;
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (member != null && member.IsSubclassOf(type)) return Build(member, value);
        if (type.IsClass && type.Namespace.EndsWith(".Model")) return Construct(type, value, member == type ? null : member);
        if (member != null) throw new Exception($"{member.Name} is no {type.Name}");
        if (type.IsEnum) return Constant(type, value);
        if (!type.IsGenericType) return value.Deserialize(type);
        var collection = Activator.CreateInstance(type);
        var item = type.GenericTypeArguments.Last();
        if (collection is IDictionary map) foreach (var (key, each) in value.AsObject()) map[key] = Build(item, each);
        else foreach (var each in value.AsArray()) type.GetMethod("Add").Invoke(collection, [Build(item, each)]);
        return collection;
    }

    /// <summary>The branch that a wrapper for a oneOf or anyOf holds, or else the object itself.</summary>
    public static object Unwrap(object instance)
    {
        var type = instance.GetType();
        if (!type.Namespace.EndsWith(".Model")) return instance;
        var branch = BranchesOf(type).Select(each => PropertyOf(each)?.GetValue(instance)).FirstOrDefault(each => each != null);
        return branch == null ? instance : Unwrap(branch);
    }

    static object Construct(Type type, JsonNode value, Type member)
    {
        // A model that no request uses has only internal constructors.
        if (type.GetConstructors().Length == 0) throw new Exception($"{type.Name} has no public constructor");
        // The member's own branch goes first, since a branch for its parent would also take it.
        var branches = BranchesOf(type).OrderByDescending(branch => PropertyOf(branch)?.PropertyType == member).ToList();
        if (branches.Count == 0)
        {
            if (member != null) throw new Exception($"{member.Name} is no {type.Name}");
            var constructor = type.GetConstructors()[0];
            return SetOthers(Call(constructor, value.AsObject()), constructor, value.AsObject());
        }
        var errors = new List<string>();
        foreach (var branch in branches)
        {
            try
            {
                var built = Build(branch.ParameterType, value, member);
                return Call((ConstructorInfo)branch.Member, value as JsonObject ?? [], branch, built);
            }
            catch (Exception unfit)
            {
                errors.Add(unfit.GetBaseException().Message);
            }
        }
        throw new Exception($"no branch of {type.Name} takes the value: {string.Join("; ", errors)}");
    }

    static object Call(ConstructorInfo constructor, JsonObject fields, ParameterInfo branch = null, object built = null) =>
        constructor.Invoke(constructor.GetParameters().Select(parameter =>
            parameter == branch ? built
            : NameOf(parameter) is { } name && fields.ContainsKey(name) ? Build(parameter.ParameterType, fields[name])
            : parameter.IsOptional || IsOption(parameter.ParameterType) ? null
            : throw new Exception($"{constructor.DeclaringType.Name} requires {parameter.Name}")).ToArray());

    /// <summary>Sets the fields that the constructor does not take.</summary>
    static object SetOthers(object instance, ConstructorInfo constructor, JsonObject fields)
    {
        var type = instance.GetType();
        foreach (var name in fields.Select(field => field.Key).Except(constructor.GetParameters().Select(NameOf)))
        {
            var property = Property(type, name);
            // Users leave the discriminator to the class if it sets one.
            if (name == "kind" && property?.GetValue(instance) != null) continue;
            if (property?.GetSetMethod() == null) throw new Exception($"{type.Name} has no setter for {name}");
            property.SetValue(instance, Build(property.PropertyType, fields[name]));
        }
        return instance;
    }

    /// <summary>A constant's name is not its value, so the generated lookup finds it.</summary>
    static object Constant(Type type, JsonNode value) =>
        type.Assembly.GetTypes().SelectMany(each => each.GetMethods())
            .First(method => method.ReturnType == type && method.Name.EndsWith("FromString")).Invoke(null, [value.ToString()]);

    /// <summary>A oneOf has a constructor for each branch, and an anyOf has one for all. A branch has no name in JSON.</summary>
    static IEnumerable<ParameterInfo> BranchesOf(Type type) =>
        type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(each => each.GetParameters()).Where(parameter => NameOf(parameter) == null);

    static string NameOf(ParameterInfo parameter) =>
        parameter.Name == "kind" ? "kind" : PropertyOf(parameter)?.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name;

    static PropertyInfo PropertyOf(ParameterInfo parameter) => Property(parameter.Member.DeclaringType, parameter.Name);

    static PropertyInfo Property(Type type, string name) =>
        type.GetProperties().FirstOrDefault(each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    static bool IsOption(Type type) => type.Name == "Option`1";
}
