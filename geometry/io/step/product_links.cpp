#include "geometry/io/step/product_links.hpp"

#include <algorithm>

namespace carreau::step {
namespace {

/// The instances of any of the types, once each, in the file's order.
std::vector<Entity> allOf(const ExchangeFile& file, std::initializer_list<std::string_view> types) {
  std::vector<Entity> entities;
  for (const std::string_view type : types) std::ranges::copy(file.all(type), std::back_inserter(entities));
  std::ranges::sort(entities, {}, &Entity::index);
  entities.erase(std::ranges::unique(entities, {}, &Entity::index).begin(), entities.end());
  return entities;
}

/// What a property is a property of.
Entity subjectOf(const Entity& property) {
  return property.attribute("PROPERTY_DEFINITION", 0, 2).entity();
}

void addShape(const Entity& link, ProductLinks& links) {
  const Entity property = link[0].entity();
  const Entity representation = link[1].entity();
  if (!property.is("PRODUCT_DEFINITION_SHAPE") && !property.is("PROPERTY_DEFINITION")) return;
  const Entity subject = subjectOf(property);
  if (subject.type() == "SHAPE_ASPECT") {
    links.aspectShapes.add(subjectOf(subject[2].entity()), representation);
  } else if (property.is("PRODUCT_DEFINITION_SHAPE")) {
    links.shapes.add(subject, representation);
    links.owners.add(representation, subject);
    if (!isProductDefinition(subject)) links.linkByAlias[representation.index()] = subject.index();
  }
}

void addPlacing(const Entity& link, ProductLinks& links) {
  const Entity relationship = link[0].entity();
  const Entity shape = link[1].entity();
  const Entity usage = subjectOf(shape);
  links.placings.add(usage, relationship);
  for (const Entity& alias : {link, relationship, shape}) links.linkByAlias[alias.index()] = usage.index();
}

void addDocuments(const ExchangeFile& file, ProductLinks& links) {
  // Most documents are drawings and certificates, so a damaged reference to one is no lost part.
  const auto forEach = [&](std::string_view type, const auto& read) {
    for (const Entity& entity : file.all(type)) faultOf(entity, [&] { read(entity); });
  };
  forEach("APPLIED_DOCUMENT_REFERENCE", [&](const Entity& reference) {
    for (const Value& item : reference[2]) links.documents.add(item.entity(), reference[0].entity());
  });
  forEach("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS", [&](const Entity& product) {
    for (const Value& document : product[4]) links.documents.add(product, document.entity());
  });
  if (file.count("DOCUMENT_FILE") == 0) return;
  forEach("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT", [&](const Entity& identification) {
    for (const Value& item : identification[3]) links.identifications.add(item.entity(), identification);
  });
  forEach("PROPERTY_DEFINITION_REPRESENTATION", [&](const Entity& link) {
    if (const Entity subject = subjectOf(link[0].entity()); subject.is("DOCUMENT_FILE"))
      links.documents.add(link[1].entity(), subject);
  });
}

}  // namespace

bool isProductDefinition(const Entity& entity) {
  return entity.is("PRODUCT_DEFINITION") || entity.is("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS");
}

std::array<Entity, 2> relatedBy(const Entity& relationship) {
  return {relationship.attribute("REPRESENTATION_RELATIONSHIP", 0, 2).entity(),
          relationship.attribute("REPRESENTATION_RELATIONSHIP", 0, 3).entity()};
}

ProductLinks::ProductLinks(const ExchangeFile& file, Findings& findings)
    : products(allOf(file, {"PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"})) {
  for (const Entity& link : file.all("SHAPE_DEFINITION_REPRESENTATION"))
    attempt("shape", link, findings, [&] { addShape(link, *this); });
  for (const Entity& link : file.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION"))
    attempt("placement", link, findings, [&] { addPlacing(link, *this); });
  for (const Entity& usage : file.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE"))
    attempt("instance", usage, findings, [&] {
      const Entity parent = usage.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 0, 3).entity();
      const Entity child = usage.attribute("PRODUCT_DEFINITION_RELATIONSHIP", 0, 4).entity();
      for (const Entity& product : {parent, child})
        if (!isProductDefinition(product)) refuseType(product, "a product definition");
      usagesIn.add(parent, usage);
      usagesOf.add(child, usage);
    });
  for (const Entity& relationship : file.all("SHAPE_REPRESENTATION_RELATIONSHIP"))
    if (!linkByAlias.contains(relationship.index()))
      attempt("shape", relationship, findings, [&] {
        for (const Entity& representation : relatedBy(relationship))
          relationships.add(representation, relationship);
      });
  addDocuments(file, *this);
}

}  // namespace carreau::step
