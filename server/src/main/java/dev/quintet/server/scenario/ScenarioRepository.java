package dev.quintet.server.scenario;

import org.springframework.data.repository.ListCrudRepository;

interface ScenarioRepository extends ListCrudRepository<ScenarioEntity, String> {}
