/*!40101 SET NAMES utf8 */;
DROP TABLE IF EXISTS `users`;
CREATE TABLE IF NOT EXISTS `pdn` (`id` int(11) NOT NULL, `users_imsi` varchar(15) COMMENT 'the user''s; not null', PRIMARY KEY (`id`));
INSERT INTO `pdn` VALUES (1,'$I');
CREATE TABLE `users` (
  `imsi` varchar(15) NOT NULL, `rau_tau_timer` int(10) unsigned DEFAULT '120',
  `key` varbinary(16) NOT NULL DEFAULT '0', `sqn` bigint(20) unsigned zerofill NOT NULL,
  `rand` varbinary(16) NOT NULL, `OPc` varbinary(16),
  PRIMARY KEY (`imsi`,`rau_tau_timer`), KEY `by_rand` (`rand`)
) ENGINE=MyISAM;
LOCK TABLES `users` WRITE;
INSERT INTO oai_db.users VALUES ('$I',120,0x$K,00000000000000004660,0x$P,UNHEX('$C'));
UNLOCK TABLES;
