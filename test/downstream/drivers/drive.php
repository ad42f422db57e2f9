<?php
// Builds objects through their setters as a user would, and lets the generated ObjectSerializer write or read them.

use OpenAPI\Client\Model\ModelInterface;
use OpenAPI\Client\ObjectSerializer;

spl_autoload_register(function (string $class) {
    $file = 'out/lib/' . strtr(substr($class, strlen('OpenAPI\Client\\')), '\\', '/') . '.php';
    if (is_file($file)) require $file;
});

function model(string $folded): string
{
    foreach (glob('out/lib/Model/*.php') as $file) {
        $name = basename($file, '.php');
        if (strtolower($name) === $folded) return "OpenAPI\\Client\\Model\\$name";
    }
    throw new Exception("no class was generated for $folded");
}

/** A `oneOf` or `anyOf` is one class with the properties of all its branches. */
function merges(string $class, string $member): bool
{
    return !is_a($member, $class, true) && !array_diff($member::attributeMap(), $class::attributeMap());
}

/** `$type` is as `openAPITypes` gives it, such as `string`, `Pet[]` or `array<string,Pet>`. */
function build(string $type, mixed $value): mixed
{
    if ($value === null) return null;
    if (preg_match('/^(?|(.+)\[\]|array<string,(.+)>)$/', $type, $match)) {
        return array_map(fn ($each) => build($match[1], $each), (array) $value);
    }
    // Setters declare no types, so one for a `oneOf` also takes its string branch.
    if (!is_object($value) || !is_subclass_of($type, ModelInterface::class)) return $value;
    $object = new $type();
    foreach ($value as $name => $each) {
        $property = array_search($name, $type::attributeMap()) ?: throw new Exception("$type has no $name");
        // Users leave the discriminator to the class if it sets one.
        if ($name === 'kind' && $object[$property] !== null) continue;
        $object->{$type::setters()[$property]}(build($type::openAPITypes()[$property], $each));
    }
    return $object;
}

function read(string $body, string $member, mixed $value): array
{
    // The member must not be loaded yet. PHP would then find `Van` by the discriminator value `van`, which an autoloader does not.
    $object = ObjectSerializer::deserialize($value, $body, []);
    $type = merges($body, $member) ? null : (new ReflectionClass($object))->getShortName();
    return ['value' => ObjectSerializer::sanitizeForSerialization($object), 'type' => $type];
}

function write(string $body, string $member, mixed $value): array
{
    $class = merges($body, $member) ? $body : $member;
    if (!is_a($class, $body, true)) throw new Exception("$member is no $body");
    return ['value' => ObjectSerializer::sanitizeForSerialization(build($class, $value))];
}

$call = json_decode($argv[1]);
try {
    $perform = $call->operation === 'read' ? read(...) : write(...);
    $outcome = $perform(model($call->body), model($call->member ?? $call->body), $call->value);
} catch (Throwable $error) {
    $outcome = ['error' => $error->getMessage()];
}
echo json_encode($outcome, JSON_THROW_ON_ERROR);
